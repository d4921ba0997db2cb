% The goals that any program may have.
%
% `Symbol ::= Template` is a production. Each program leaves it out or gives it a random weight,
% unless it has a weight of its own, as in `3 * Symbol ::= Template`. The variables of a template are
% holes. Those with the same name get the same filling, and digits tell apart those of one symbol.
%
%   A symbol      A variable in scope that has the symbol as its sort, or else one of its productions
%   One letter    A variable that only this template uses
%   NewSort       A variable of that sort, for later goals to use
%   ParamSort     A variable of that sort, for the rest of this template to use
%   Call          A call of an earlier generated predicate
%   Unique        An atom that is nowhere else in the program
%
% `@ Goal` reaches the goal by the route that the program has drawn for the feature. `helper(Goal)` and
% `tabled(Goal)` move it to a predicate of its own. Any other clause or declaration is copied to the
% programs that mention its name, or its module.

10 * Query ::= Call.
2 * Query ::= Call, Call2.
2 * Query ::= Goal, Call.
2 * Query ::= Call, Goal.
Query ::= ( Call -> Goal ; Call2 ).
Query ::= member(NewItem, Closed), Call.
Query ::= NewNum is Expr, Call.
Query ::= Call, !.

3 * Goal ::= NewNum is Expr.
3 * Goal ::= Call.
1 * Goal ::= NewItem = Item.
Goal ::= NewList = List.
Goal ::= Item = Item2.
Goal ::= Item = ItemPattern.
Goal ::= List = [NewItem|NewList].
Goal ::= NumResult is Expr.
Goal ::= Test.
Goal ::= Lookup.
Goal ::= !.
Goal ::= show(at(Item)).
Goal ::= ( Test -> Goal ; Goal2 ).
Goal ::= ( Goal -> Goal2 ; Goal3 ).
Goal ::= ( Goal -> true ; true ).
Goal ::= ( Goal *-> Goal2 ; Goal3 ).
Goal ::= ( Goal ; Goal2 ).
Goal ::= ( Test, Goal ; Test2, Goal2 ; true ).
Goal ::= ( Goal, ! ; Goal2 ).
Goal ::= ( Goal, Goal2, fail ; true ).
Goal ::= \+ Goal.
Goal ::= \+ \+ Goal.
Goal ::= ( Test -> NewNum is Expr ; NewNum = Num ).
Goal ::= ( Test -> NewItem = Item ; Test2 -> NewItem = Item2 ; true ).
Goal ::= ( NewItem = Item ; NewItem = Item2 ).
Goal ::= ( NewNum = Num ; NewNum is Expr ).
Goal ::= ( Item = ItemPattern -> NewItem = yes ; NewItem = no ).
Goal ::= ( number(Item) -> NewNum is Item + Num ; NewNum = Num ).
Goal ::= ( nonvar(Item) -> functor(Item, NewItem, NewNum) ; NewNum = 0 ).
Goal ::= ( compound(Item) -> arg(1, Item, NewItem) ; true ).
Goal ::= functor(NewItem, f, Digit).
Goal ::= compare(NewItem, Item, Atomic).
Goal ::= compare(NewItem, Num, Num2).
Goal ::= copy_term(Item, NewItem).
Goal ::= helper((Goal, Goal2)).

% The order of two variables is not defined, so one side of a comparison is always ground.
1 * Test ::= Expr >= Num.
Test ::= Num < Num2.
Test ::= Num > Digit.
Test ::= Num =< Num2.
Test ::= Digit < Num.
Test ::= Expr =:= Num.
Test ::= Num =\= Expr.
Test ::= Item == Item2.
Test ::= Item \== Item2.
Test ::= Item \= Item2.
Test ::= Item @< Atomic.
Test ::= Item @>= Constant.
Test ::= ground(Item), Item @=< Item2.
Test ::= integer(Item), Item > Num.
Test ::= var(Item).
Test ::= nonvar(Item).
Test ::= Item \== [], atom(Item).
Test ::= atomic(Item).
Test ::= integer(Item).
Test ::= number(Item).
Test ::= compound(Item).
Test ::= ground(Item).
Test ::= var(List).
Test ::= is_list(List).
Test ::= List \== [].
Test ::= \+ Test.
Test ::= ( Test ; Test2 ).

3 * Expr ::= Num + Num2.
2 * Expr ::= Num - 1.
Expr ::= Num.
Expr ::= Expr - Expr2.
Expr ::= Expr * Num.
Expr ::= Expr + Digit.
Expr ::= -(Expr).
Expr ::= abs(Expr).
Expr ::= min(Expr, Num).
Expr ::= max(Num, Expr).
Expr ::= Expr mod Divisor.
Expr ::= Expr // Divisor.
Expr ::= (Num - 7) mod Divisor.
Expr ::= (Num - 7) // Divisor.

4 * Divisor ::= 2.
2 * Divisor ::= 3.
Divisor ::= -2.
Divisor ::= -1.
Divisor ::= Num.

1 * Lookup ::= fact(ItemResult, ItemResult2).

fact(Constant, Constant2).
fact(ItemPattern, Item).
fact(NewItem, Item).
