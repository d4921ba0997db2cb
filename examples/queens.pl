% Places N queens so that none attacks another.    plc run examples/queens.pl -- 30
:- use_module(library(clpfd)).
:- initialization(main, main).

main([]) :- main(['8']).
main([Argument]) :-
    atom_number(Argument, N),
    once(queens(N, Columns)),
    maplist(print_row(N), Columns).

% The queen of each row stands in one of Columns.
queens(N, Columns) :-
    length(Columns, N),
    Columns ins 1..N,
    safe(Columns),
    labeling([ff], Columns).

safe([]).
safe([Queen|Below]) :-
    foldl(apart(Queen), Below, 1, _),
    safe(Below).

apart(Queen, Other, Rows, Next) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Rows,
    Next #= Rows + 1.

print_row(N, Queen) :-
    forall(between(1, N, Column), ( Column =:= Queen -> write(' Q') ; write(' .') )),
    nl.
