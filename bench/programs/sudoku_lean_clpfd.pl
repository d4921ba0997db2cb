% The problems of sudoku_lean.pl, by library(clpfd) with first-fail labeling.
:- use_module(library(clpfd)).
:- include(sudoku_problems).

solve(Squares, Squares) :-
    Squares ins 1..9,
    units(Squares, Units),
    maplist(all_different, Units),
    labeling([ff], Squares).
