% A rule that is put together and asserted may make an attributed variable.
:- initialization(main).
:- dynamic watch/1.

part(X, watch(X), dif(X, b)).

letter(a).
letter(b).

main :-
    part(V, Head, Body), Rule =.. [(:-), Head, Body], assertz(Rule), var(V),
    watch(X), forall(letter(X), writeln(X)).
