% Attributed variables. A Var or a Tail is likely to have an attribute, so calls are often given one.

subsort(Var, Item).
subsort(Tail, List).

3 * Var ::= NewVar.
1 * Var ::= Item.
1 * Tail ::= NewTail.

16 * ItemResult ::= Var.
12 * NumResult ::= Var.
16 * ListResult ::= Tail.
4 * ClosedOpen ::= Tail.

Use ::= @ freeze(Var, show(woke(Var, Item))).
Use ::= @ freeze(Var, Goal).
Use ::= @ freeze(Var, NewItem = Item).
Use ::= @ freeze(Var, (NewItem = 1 ; NewItem = 2)).
Use ::= @ freeze(Var, Var \== Atomic).
Use ::= @ freeze(Tail, show(woke(Tail))).
Use ::= @ freeze(T, T = Closed), memberchk(Item, [Item2|T]).
Use ::= lazy(Digit, NewTail).
Use ::= @ dif(Var, Item).
Use ::= @ dif(Var - Item, Item2 - Var2).
Use ::= @ dif(Tail, List).
Use ::= @ when(nonvar(Var), Goal).
Use ::= @ when(ground(Var - Item), show(woke(Var))).
Use ::= @ when(?=(Var, Item), NewItem = decided).
Use ::= @ when((nonvar(Var) ; nonvar(Tail)), Goal).
Use ::= @ put_attr(NewVar, watched, Item).
Use ::= @ put_attr(NewTail, watched, Atomic).
Use ::= @ put_attr(NewVar, picky, Atomic).

Goal ::= ( get_attr(Item, watched, NewItem) -> true ; true ).
Goal ::= Var = Item.
Test ::= attvar(Item).

lazy(N, L) :- @ freeze(L, ( N =:= 0 -> L = [] ; L = [N|T], M is N - 1, lazy(M, T) )).

watched:attr_unify_hook(A, V) :- show(hook(A, V)).

picky:attr_unify_hook(A, V) :- A \== V.
