% Solves a sudoku.    plc run examples/sudoku.pl
:- use_module(library(clpfd)).
:- initialization(main).

puzzle([[8,_,_, _,_,_, _,_,_],
        [_,_,3, 6,_,_, _,_,_],
        [_,7,_, _,9,_, 2,_,_],

        [_,5,_, _,_,7, _,_,_],
        [_,_,_, _,4,5, 7,_,_],
        [_,_,_, 1,_,_, _,3,_],

        [_,_,1, _,_,_, _,6,8],
        [_,_,8, 5,_,_, _,1,_],
        [_,9,_, _,_,_, 4,_,_]]).

main :-
    puzzle(Rows),
    once(solved(Rows)),
    forall(member(Row, Rows), format("~w ~w ~w  ~w ~w ~w  ~w ~w ~w~n", Row)).

solved(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    phrase(boxes(Rows), Boxes),
    maplist(maplist(all_distinct), [Rows, Columns, Boxes]),
    labeling([ff], Cells).

boxes([]) --> [].
boxes([Top, Middle, Bottom|Rows]) --> band(Top, Middle, Bottom), boxes(Rows).

band([], [], []) --> [].
band([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]) -->
    [[A,B,C,D,E,F,G,H,I]],
    band(Top, Middle, Bottom).
