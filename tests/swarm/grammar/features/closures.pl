% Closures and lambdas. A Closure takes two more arguments, and a Thunk none.

6 * InputSort ::= 'Closure'.
2 * InputSort ::= 'Thunk'.
1 * ClosurePattern ::= NewClosure.
1 * ThunkPattern ::= NewThunk.

2 * Closure ::= tag(Item).
1 * Closure ::= [ParamItem, ParamItem2]>>Goal.
Closure ::= (=).
Closure ::= fact.
Closure ::= either(Item).
Closure ::= [X, Y]>>(Y = X - Item).
Closure ::= [ParamItem, Y]>>(Call, Y = Item).
Closure ::= [f(X), X]>>true.
Closure ::= {Item}/[X, Y]>>(Y = f(X, Item, NewItem)).
Closure ::= {NewItem}/[X, X]>>(NewItem = X ; true).
Closure ::= [X]>>tag(X).
Closure ::= compose(Closure, Closure2).
Closure ::= flip(Closure).
Closure ::= after(Thunk).

1 * Thunk ::= Call.
1 * Thunk ::= Item = Item2.
Thunk ::= Goal.
Thunk ::= ( Goal, ! ; true ).
Thunk ::= show(at(Item)).
Thunk ::= call(Closure, Item, NewItem).

4 * Use ::= @ call(Closure, Item, ItemResult).
2 * Use ::= @ call(Thunk).
Use ::= NewClosure = Closure, @ call(NewClosure, Item, NewItem).
Use ::= NewThunk = Thunk, NewThunk.
Use ::= ( Test -> NewClosure = Closure ; NewClosure = Closure2 ), call(NewClosure, Item, NewItem).
Use ::= @ maplist(Closure, Closed, ListResult).
Use ::= @ maplist([ParamItem]>>Goal, Closed).
Use ::= @ maplist(call, [Thunk, Thunk2]).
Use ::= @ foldl([ParamItem, ParamNum, S]>>(S is Expr), Closed, Num, NewNum).
Use ::= @ foldl(tag, Closed, Item, NewItem).
Use ::= @ include([ParamItem]>>Test, Closed, NewClosed).
Use ::= @ exclude(call(Closure, Item), Closed, NewClosed).
Use ::= @ partition([ParamItem]>>Test, Closed, NewClosed, NewList).
Use ::= @ convlist(Closure, Closed, NewList).
Use ::= @ each(Closed, Closure, ListResult).
Use ::= @ iterate(Digit, Closure, Item, ItemResult).
Use ::= @ times(2, Thunk).
Use ::= @ grow(Digit, Closure, Item, NewItem).
Use ::= @ Call.
Use ::= G =.. [call, Closure, Item, NewItem], G.
Use ::= @ (tag(Item) =.. [NewItem|ListResult]).
Use ::= member(G, [Thunk, Thunk2]), G.
Use ::= @ call_and_open(Digit, tag(NewItem), Item).
Use ::= @ call_and_open(Digit, [X, Y]>>(Y = X - NewItem), Item).

Recursion ::= @ call(Self).
Recursion ::= @ Self.
Recursion ::= call(Closure, Item, NewItem), Self.

tag(T, X, t(T, X)).

either(_, X, X).
either(X, _, X).

compose(F, G, X, Z) :- call(F, X, Y), call(G, Y, Z).

flip(F, X, Y) :- call(F, Y, X).

after(G, X, X) :- G.

:- meta_predicate(each(?, 2, ?)).
each([], _, []).
each([X|T], F, [Y|U]) :- call(F, X, Y), each(T, F, U).

iterate(0, _, X, X).
iterate(N, F, X, Z) :- N > 0, call(F, X, Y), M is N - 1, iterate(M, F, Y, Z).

times(0, _) :- !.
times(N, G) :- call(G), M is N - 1, times(M, G).

grow(0, F, X, Y) :- !, call(F, X, Y).
grow(N, F, X, Y) :- M is N - 1, grow(M, compose(tag(N), F), X, Y).

% Binds a variable inside the closure, once it has been called.
call_and_open(0, F, V) :- !, ( F = tag(V) ; F = (_ >> (_ = _ - V)) ).
call_and_open(N, F, V) :- call(F, N, _), M is N - 1, call_and_open(M, F, V).
