% How a predicate takes its measures apart. `SortBase` is the argument of a clause that does not recur,
% and `SortStep` that of one that does; `if(Pattern, Goal)` also starts the body with a goal. A `Smaller`
% is a part to recur on, and `Self` such a call. `SortOpen` is a measure in a call that has another.

5 * MeasureSort ::= 'Closed'.
2 * MeasureSort ::= 'Count'.
1 * MeasureSort ::= 'Tree'.
MeasureSort ::= 'Peano'.

3 * InputSort ::= 'Num'.
3 * InputSort ::= 'Item'.
2 * InputSort ::= 'List'.

2 * OutputSort ::= 'Num'.
2 * OutputSort ::= 'Item'.
3 * OutputSort ::= 'List'.

5 * ClosedBase ::= [].
3 * ClosedBase ::= [ItemPattern|_].
5 * ClosedBase ::= NewList.
ClosedBase ::= [ItemPattern].
ClosedBase ::= if(L, L = []).

12 * ClosedStep ::= [ItemPattern|Smaller].
ClosedStep ::= [_|Smaller].
ClosedStep ::= [ItemPattern, ItemPattern2|Smaller].
ClosedStep ::= if(NewList, NewList = [ItemPattern|Smaller]).

4 * ClosedOpen ::= NewList.
ClosedOpen ::= [Item|NewList].
ClosedOpen ::= List.

4 * CountBase ::= 0.
4 * CountBase ::= NewCount.
CountBase ::= 1.
CountBase ::= if(NewCount, NewCount =< 0).
CountBase ::= if(NewCount, NewCount < 2).

4 * CountStep ::= if(NewCount, (NewCount > 0, Smaller is NewCount - 1)).
CountStep ::= if(NewCount, (Smaller is NewCount - 1, Smaller >= 0)).
CountStep ::= if(NewCount, (NewCount >= 1, Smaller is NewCount // 2)).
CountStep ::= if(NewCount, (1 < NewCount, Smaller is NewCount - 1, Smaller2 is NewCount - 2)).
CountStep ::= if(NewCount, (NewCount > 0, succ(Smaller, NewCount))).

1 * CountOpen ::= Count.

5 * TreeBase ::= leaf.
2 * TreeBase ::= node(_, ItemPattern, _).
4 * TreeBase ::= _.
TreeBase ::= tip(ItemPattern).

8 * TreeStep ::= node(Smaller, ItemPattern, Smaller2).
TreeStep ::= node(node(Smaller, NewItem, Smaller2), ItemPattern, Smaller3).
TreeStep ::= node(leaf, ItemPattern, Smaller).
TreeStep ::= if(T, T = node(Smaller, NewItem, Smaller2)).

4 * TreeOpen ::= NewItem.
TreeOpen ::= node(NewItem, Item, NewItem).

4 * PeanoBase ::= z.
3 * PeanoBase ::= NewItem.
PeanoBase ::= s(_).

6 * PeanoStep ::= s(Smaller).
PeanoStep ::= s(s(Smaller)).

4 * PeanoOpen ::= NewItem.
PeanoOpen ::= s(NewItem).

14 * Neck ::= true.
2 * Neck ::= Test.
1 * Neck ::= Test, !.
Neck ::= !.
Neck ::= Num > Digit, NewNum is Num - 1.
Neck ::= Item = ItemPattern, Test.
Neck ::= Goal, !.

8 * LoopNeck ::= true.
3 * LoopNeck ::= Num > Digit, NewNum is Num - 1.
2 * LoopNeck ::= Test.
LoopNeck ::= NewNum is Expr.
LoopNeck ::= Test, !.

24 * Recursion ::= Self.
Recursion ::= ( Test -> Self ; Self2 ).
Recursion ::= ( Goal -> Self ; Goal2, Self2 ).
Recursion ::= ( Goal *-> Self ; Self2 ).
Recursion ::= ( Goal, Self ; Self2 ).
Recursion ::= ( Self -> true ; Self2 ).
Recursion ::= Self, !.
Recursion ::= helper(Self).
