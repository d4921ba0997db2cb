% The models of paper_propagation.pl and paper_queens.pl.

% Posts and labels a model ten times, and checks the number of solutions. Golf stops at the first.
solve_model(Name, Labeler) :- forall(between(1, 10, _), solve_once(Name, Labeler)).

solve_once(Name, Labeler) :-
    model(Name, Vars, Expected),
    (   Expected == first
    ->  once(call(Labeler, Vars))
    ;   aggregate_all(count, call(Labeler, Vars), Expected)
    ).

model(allinterval, Xs, 74) :- series(10, Xs).
model(golf, Players, first) :- golfers(5, 4, 4, Players).
model(mhex, Cells, 12) :- hexagon(Cells).
model(queens, Queens, 2680) :- queens(11, Queens).
model(sudoku, Cells, 1) :-
    sudoku('000000010400000000020000000000050407008000300001090000300400200050100000000806000', Cells).

% X is the first of the variables with the fewest values, and Open are all unbound ones.
smallest_domain(Xs, X, Open) :-
    unbound(Xs, Open),
    Open = [First|Others],
    fd_size(First, Size),
    smallest(Others, First, Size, X).

unbound([], []).
unbound([X|Xs], Open) :- ( var(X) -> Open = [X|More] ; Open = More ), unbound(Xs, More).

smallest([], Best, _, Best).
smallest([X|Xs], Best0, Size0, Best) :-
    fd_size(X, Size),
    ( Size < Size0 -> smallest(Xs, X, Size, Best) ; smallest(Xs, Best0, Size0, Best) ).

series(N, Xs) :-
    Top is N - 1,
    length(Xs, N),
    Xs ins 0..Top,
    distances(Xs, Top, Ds),
    all_different(Xs),
    all_different(Ds),
    Xs = [X1, X2|_], X1 #< X2,
    Ds = [D1|_], last(Ds, Dn), D1 #< Dn.

distances([_], _, []).
distances([A, B|Xs], Top, [D|Ds]) :- D in 1..Top, D #= abs(A - B), distances([B|Xs], Top, Ds).

golfers(Groups, Size, Weeks, Players) :-
    N is Groups * Size,
    length(Schedule, Weeks),
    maplist(week(Groups, Size, N), Schedule),
    append(Schedule, All),
    foldl(meetings(N), All, Codes, []),
    all_different(Codes),
    append(All, Players).

week(Count, Size, N, Groups) :-
    length(Groups, Count),
    maplist(group(Size, N), Groups, Leaders),
    Leaders = [0|_],
    chain(Leaders, #<),
    append(Groups, Players),
    all_different(Players).

group(Size, N, Players, Leader) :-
    length(Players, Size),
    Top is N - 1,
    Players ins 0..Top,
    chain(Players, #<),
    Players = [Leader|_].

meetings(_, [], Codes, Codes).
meetings(N, [P|Ps], Codes0, Codes) :-
    foldl(meeting(N, P), Ps, Codes0, Codes1),
    meetings(N, Ps, Codes1, Codes).

meeting(N, P, Q, [Code|Codes], Codes) :- Code #= N*P + Q.

hexagon(Cells) :-
    Cells = [A,B,C, D,E,F,G, H,I,J,K,L, M,N,O,P, Q,R,S],
    Cells ins 1..19,
    all_different(Cells),
    A+B+C #= 38, D+E+F+G #= 38, H+I+J+K+L #= 38, M+N+O+P #= 38, Q+R+S #= 38,
    A+D+H #= 38, B+E+I+M #= 38, C+F+J+N+Q #= 38, G+K+O+R #= 38, L+P+S #= 38,
    C+G+L #= 38, B+F+K+P #= 38, A+E+J+O+S #= 38, D+I+N+R #= 38, H+M+Q #= 38.

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens).

safe([]).
safe([Queen|Queens]) :- foldl(apart(Queen), Queens, 1, _), safe(Queens).

apart(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Other #\= Queen + Distance,
    Next is Distance + 1.

sudoku(Text, Cells) :-
    atom_chars(Text, Chars),
    maplist(clue, Chars, Cells),
    Cells ins 1..9,
    length(Rows, 9),
    maplist(same_length(Rows), Rows),
    append(Rows, Cells),
    maplist(all_different, Rows),
    transpose(Rows, Columns),
    maplist(all_different, Columns),
    bands(Rows).

clue(Char, Cell) :- ( Char == '0' -> true ; atom_number(Char, Cell) ).

bands([]).
bands([R1, R2, R3|Rows]) :- boxes(R1, R2, R3), bands(Rows).

boxes([], [], []).
boxes([A,B,C|R1], [D,E,F|R2], [G,H,I|R3]) :-
    all_different([A,B,C,D,E,F,G,H,I]),
    boxes(R1, R2, R3).
