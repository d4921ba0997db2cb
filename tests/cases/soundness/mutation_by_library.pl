% A library that changes the terms it is given is seen to do so.
:- initialization(main).
:- use_module(library(nb_set)).

size(Set, empty) :- Set = nb_set(_, _), size_nb_set(Set, 0).
size(Set, filled) :- size_nb_set(Set, 1).

limit_of(count(1)).

main :-
    empty_nb_set(Set),
    forall(size(Set, Size), ( writeln(Size), add_nb_set(a, Set) )),
    limit_of(Limit),
    forall(findnsols(Limit, X, between(1, 5, X), Xs), ( print(Xs), nl, nb_setarg(1, Limit, 2) )).
