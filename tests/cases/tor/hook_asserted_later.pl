% A hook that is asserted at run time makes its choices under the handlers in force.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

:- dynamic portray/1.

main :-
    assertz(( portray(mark) :- bit(B), B > 0, write(portrayed) )),
    forall(search(dibs(0, ( bit(_), print(mark), nl ))), true).
