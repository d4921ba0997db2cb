% A goal that is frozen through a closure makes its choices under the handlers in force.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

main :-
    maplist(freeze(X), [bit(Y)]),
    findall(X-Y, search(dibs(1, bit(X))), Calm), print(Calm), nl.
