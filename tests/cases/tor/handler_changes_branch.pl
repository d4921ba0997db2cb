% A branch that a handler changes for good stays changed in the next round.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

renumber(_:Branch) :- arg(1, Branch, N), M is N + 1, nb_setarg(1, Branch, M), call(Branch).

main :- forall(search(id(tor_handlers(( writeln(0) tor writeln(10) ), renumber, renumber))), true).
