% A hook is set by a predicate that is given its name.
:- use_module(library(tor)).

set(Name, Value) :- b_setval(Name, Value).

loud(Branch) :- writeln(left), call(Branch).

pick(X) :- ( X = 1 tor X = 2 ).

tree(X-Y) :- pick(X), set(left, loud), pick(Y).

main :- forall(search(nbs(20, tree(Leaf))), writeln(Leaf)).

:- initialization(main).
