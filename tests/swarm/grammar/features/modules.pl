% Modules. Each has its own `home/1`, so a goal that runs in the wrong one shows it.

1 * Header ::= (:- module(program, [])).
1 * Header ::= none.

1 * Module ::= north.
1 * Module ::= south.

2 * Local ::= home(NewItem).
Local ::= home(NewItem), Test.
Local ::= findall(X, home(X), NewList).
Local ::= catch(findall(X, home(X), NewList), _, maplist(writeq, [lost])).
Local ::= maplist(home, [NewItem, NewItem2]).
Local ::= call([X]>>home(X), NewItem).
Local ::= ( home(NewItem) ; Module:home(NewItem) ).
Local ::= forall(home(X), X \== north).
Local ::= G = home(NewItem), call(G).
Local ::= Module:Local.
Local ::= Module:declared(Local).
Local ::= Module:undeclared(Local).

1 * Use ::= @ Module:Local.
Use ::= Local.
Use ::= @ Module:declared(Goal).
Use ::= @ Module:declared((Call, Local)).
Use ::= @ Module:undeclared(Local).
Use ::= @ call(Module:home, NewItem).
Use ::= call((:), Module, home(NewItem)).
Use ::= member(M, [north, south]), M:Local.
Use ::= M = Module, @ call(M:Local).
Use ::= @ north:caller(a, NewItem).
Use ::= @ north:caller(Module:Module2:a, NewItem).
Use ::= @ north:over(Closed, home, NewList).
Use ::= @ strip_module(Module:f(Item), NewItem, NewItem2).

Recursion ::= north:declared(Self).

home(outside).

:- meta_predicate(north:declared(0)).
:- meta_predicate(north:caller(:, ?)).
:- meta_predicate(north:over(?, 1, ?)).
north:home(north).
north:(declared(G) :- call(G)).
north:(undeclared(G) :- call(G)).
north:caller(M:_, M).
north:over([], _, []).
north:(over([X|T], F, [X - Y|U]) :- call(F, Y), over(T, F, U)).

:- meta_predicate(south:declared(0)).
south:home(south).
south:home(far_south).
south:(declared(G) :- home(_), G, !).
south:(undeclared(G) :- once(G)).
