% Tor's disjunction, under the library's methods and the program's own.

:- use_module(library(tor)).

3 * Use ::= @ search(Search).
1 * Use ::= Search.
2 * Use ::= ( Goal tor Goal2 ).
Use ::= @ tor_member(ItemResult, Closed).
Use ::= Disturbance, @ search(Search).
Use ::= @ search(( Disturbance, Search )).

% What gets at the hooks from outside the text of a search.
Disturbance ::= @ freeze(X, bits(1, NewList)), @ search(dibs(Digit, ( X = 0 tor X = 1 ))).
Disturbance ::= member(K, [left, right]), @ b_setval(K, both(K)).
Disturbance ::= @ assertz(( portray(mark) :- bits(1, [1]), write(portrayed) )).
Disturbance ::= @ print(mark), nl.

8 * Recursion ::= ( Self tor Self2 ).
4 * Recursion ::= ( Goal, Self tor Self2 ).

3 * Branching ::= Call.
1 * Branching ::= tor_member(NewItem, Closed).
Branching ::= ( Goal tor Goal2 tor Goal3 ).
Branching ::= bits(Digit, NewList).
Branching ::= Branching, Branching2.
Branching ::= Search.
Branching ::= once(Branching).
Branching ::= findall(T, (Branching, T = Item), NewList).

1 * Search ::= @ dbs(Digit, Branching).
Search ::= Branching.
Search ::= @ dibs(Digit, Branching).
Search ::= @ nbs(4, Branching).
Search ::= @ bbs(Digit, Branching).
Search ::= @ lds(2, Branching).
Search ::= @ id(bits(2, NewList)).
Search ::= @ dbs(1, bbs(Digit), Branching).
Search ::= @ credit(3, dibs(Digit), Branching).
Search ::= @ log(Branching).
Search ::= @ tor_before_handlers(Branching, show(at(Item)), Test).
Search ::= @ tor_handlers(Branching, call, once).
Search ::= @ tor_handlers(Branching, both(Item), call).
Search ::= calm(Branching).
Search ::= shallow(Digit, Branching).
Search ::= counted(Branching, NewNum).

bits(0, []).
bits(N, [B|T]) :- N > 0, M is N - 1, ( B = 0, bits(M, T) tor B = 1, bits(M, T) ).

both(T, G) :- show(enter(T)), call(G), show(leave(T)).

shallow(D, G) :- gensym(room, K), b_setval(K, D), tor_before_handlers(G, descend(K), descend(K)).

descend(K) :- b_getval(K, N), N > 0, M is N - 1, b_setval(K, M).

calm(G) :- L = last(left), tor_before_handlers(G, setarg(1, L, left), turn_right(L)).

turn_right(L) :- arg(1, L, left), setarg(1, L, right).

counted(G, N) :- C = nodes(0), tor_before_handlers(G, count_node(C), count_node(C)), arg(1, C, N).

count_node(C) :- arg(1, C, N), M is N + 1, nb_setarg(1, C, M).
