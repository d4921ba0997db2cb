% Dynamic predicates, and reading the clauses of static ones. A key has one entry at most, so that a
% loop that asserts stays short. A rule has a key of its own, so that it never calls itself.

1 * Key ::= a.
1 * Key ::= b.
1 * Key ::= 1.

1 * Use ::= entry(NewItem, ItemResult).
Use ::= @ retractall(entry(Key, _)), @ assertz(entry(Key, Item)).
Use ::= ( entry(Key, _) -> true ; @ asserta(entry(Key, List)) ).
Use ::= ( @ retract(entry(NewItem, NewItem2)) ; true ).
Use ::= @ retract(counter(N)), NewNum is N + 1, @ assertz(counter(NewNum)).
Use ::= counter(NewNum).
Use ::= @ retractall(stored(Unique, _)), @ assertz((stored(Unique, ParamItem) :- Goal)), stored(Unique, ItemResult).
Use ::= @ retractall(stored(Unique, _)), @ assertz((stored(Unique, X) :- Call, X = Item)), stored(Unique, NewItem).
Use ::= derived(Item, NewItem).
Use ::= @ clause(entry(NewItem, NewItem2), true).
Use ::= @ clause(Lookup, true).
Use ::= @ clause(Call, B), call(B).
Use ::= findall(x, @ clause(Call, _), L), length(L, NewNum).
Use ::= @ clause(twice(Item, NewItem), NewItem2).
Use ::= prove(twice(Item, NewItem)).
Use ::= @ recorda(Unique, Item, R), @ recorded(Unique, NewItem, R), @ erase(R).

:- dynamic(entry/2).
entry(a, Constant).
entry(b, Item).

:- dynamic(counter/1).
counter(0).

:- dynamic(stored/2).

:- dynamic(derived/2).
derived(NewItem, Y) :- Test, !, fact(NewItem, Y).
derived(X, f(X)).

twice(X, Z) :- fact(X, Y), fact(Y, Z).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(G) :- @ clause(G, B), prove(B).
