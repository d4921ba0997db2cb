% A hook that gets its first rule after a search has begun makes its choices under that search's handlers.
:- use_module(library(tor)).
:- initialization(main).

:- dynamic portray/1.

twice.
twice :- print(mark), nl.

right_only :- ( fail tor true ).

main :-
    forall(search(dibs(0, twice)), assertz(( portray(mark) :- right_only, write(portrayed) ))).
