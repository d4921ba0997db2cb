% Built-in predicates that run goals.

1 * Use ::= @ findall(NewItem, (Call, NewItem = Item), ListResult).
Use ::= @ findall(Item, Goal, NewList).
Use ::= @ findall(T, (Goal, T = Item - Item2), NewList, List).
Use ::= @ once(Goal).
Use ::= @ ignore(Goal).
Use ::= @ not(Goal).
Use ::= @ forall(Call, Test).
Use ::= @ forall(member(ParamItem, Closed), Goal).
Use ::= @ call((Goal, ! ; Goal2)).
Use ::= @ call((Goal *-> Goal2 ; Goal3)).
Use ::= G = !, ( Call, G ; Goal ).
Use ::= @ Call.
Use ::= @ between(Digit, 3, NewCount).
Use ::= @ aggregate_all(count, Call, NewNum).
Use ::= @ aggregate_all(max(N), (Call, N is Expr), NewNum).
Use ::= @ aggregate_all(bag(T), (Call, T = Item), NewList).
Use ::= @ bagof(X, member(NewItem - X, [a - Item, b - Item2, a - Item3]), NewList).
Use ::= @ setof(X, K ^ member(K - X, [a - Num, b - Constant, c - Num]), NewClosed).
Use ::= @ limit(2, Goal).
Use ::= @ offset(1, (Goal ; Goal2)).
Use ::= @ call_nth(Call, NewNum).
Use ::= @ call_with_depth_limit(Call, 1000, D), integer(D).
Use ::= repeat, ( Goal -> ! ; !, fail ).

Recursion ::= @ once(Self).
Recursion ::= @ call(Self).
Recursion ::= @ Self.
