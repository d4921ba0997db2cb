% All the clauses of a small predicate get the same term, and so see what an earlier one did to it.
:- initialization(main).

spoil(C) :- nb_setarg(1, C, spoilt), fail.

try(C) :- spoil(C), !.
try(C) :- print(C), nl.

among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

main :-
    try(c(fresh)),
    Slots = [A, B],
    forall(among(c(0), Slots),
           ( ( nonvar(A) -> C = A ; C = B ), print(C), nl, nb_setarg(1, C, 1) )).
