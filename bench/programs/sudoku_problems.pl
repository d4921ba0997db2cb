% The eight sudokus of Dogelog Player's article on Lean CLP, and a driver. It solves the problem
% that the last argument names five times, and checks the answer, since problem 5 has two.
:- initialization(main).

problem(1, '050009000176500380003060500000700000095030270000004000002090100031008945000100030').
problem(2, '000605009410000020000000107000938600004000200709000000000183000060020030028000050').
problem(3, '090000400008500010001000068000100030000045700050007000070090200003600000800000000').
problem(4, '845060003700109400000080006002000045000000000530000100200030000001905008300020754').
problem(5, '000037000020100000900200850056000001010604090200000380065003004000005070000900000').
problem(6, '000036040017000000000080070040000000305000900000107002004000000720000009850002400').
problem(7, '000806000050100000300400200001090000008000300000050407020000000400000000000000010').
problem(8, '000040009002010000500000073090000000004000100000507000001020000000003085000000000').

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Last),
    atom_number(Last, Number),
    problem(Number, Digits),
    atom_codes(Digits, Codes),
    (   forall(between(1, 5, _), solved(Codes))
    ->  writeln(solved)
    ;   writeln(unsolved)
    ).

solved(Codes) :-
    maplist(square, Codes, Squares),
    once(solve(Squares, Values)),
    maplist(square, Codes, Values),
    units(Values, Units),
    forall(member(Unit, Units), msort(Unit, [1,2,3,4,5,6,7,8,9])).

square(Code, Square) :- ( Code =:= 0'0 -> true ; Square is Code - 0'0 ).

% The rows, columns and boxes of 81 squares.
units(Squares, Units) :-
    rows(Squares, Rows),
    columns(Rows, Columns),
    boxes(Rows, Boxes),
    append([Rows, Columns, Boxes], Units).

rows([], []).
rows([A,B,C,D,E,F,G,H,I|Squares], [[A,B,C,D,E,F,G,H,I]|Rows]) :- rows(Squares, Rows).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :- maplist(first_rest, Rows, Column, Rests), columns(Rests, Columns).

first_rest([X|Xs], X, Xs).

boxes([], []).
boxes([[],[],[]|Rows], Boxes) :- !, boxes(Rows, Boxes).
boxes([[A,B,C|R1], [D,E,F|R2], [G,H,I|R3]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    boxes([R1, R2, R3|Rows], Boxes).
