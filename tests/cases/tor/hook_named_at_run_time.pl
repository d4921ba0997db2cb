% A hook may be set under a name that is computed while the search runs.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

noisy(Branch) :- write(noisy), call(Branch).

side(Side) :- atom_concat(le, ft, Side).

tree(X) :- side(Side), b_setval(Side, noisy), bit(X).

main :- forall(search(dbs(2, tree(X))), writeln(X)).
