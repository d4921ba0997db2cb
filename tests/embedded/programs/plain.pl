:- dynamic started/1.
:- initialization(assertz(started(yes))).
:- initialization(main, main).

main :- halt(9).

colour(red).
colour(green).

colour(red, warm).

join(Front, Back, Whole) :- append(Front, Back, Whole).
