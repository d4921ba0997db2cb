% The first solution of one of eight sudokus, by Lean CLP with its static variable order.
% runs: 1 2 3 4 5 6 7 8
:- ensure_loaded(library(edge/railgun)).
:- include(sudoku_problems).

solve(Squares, Values) :-
    term_variables(Squares, Blanks),
    units(Squares, Units),
    maplist(all_different, Units),
    labeling(Blanks, [1,2,3,4,5,6,7,8,9]),
    maplist(deref, Squares, Values).
