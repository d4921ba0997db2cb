% The sorts of term. A Num is a number, an Item anything, and a List may be partial or unbound.
% Closed (a proper list), Count, Tree and Peano are finite, so a recursion over them ends.
% `SortPattern` is an input in a head, and `SortResult` an output in a call.

subsort(Count, Num).
subsort(Count, Item).
subsort(Num, Item).
subsort(Closed, List).

1 * Digit ::= 0.
2 * Digit ::= 1.
2 * Digit ::= 2.
1 * Digit ::= 3.

8 * Num ::= Digit.
Num ::= -1.
Num ::= 7.

3 * Atomic ::= Digit.
2 * Atomic ::= a.
1 * Atomic ::= b.
Atomic ::= c.
Atomic ::= Num.

6 * Constant ::= Atomic.
Constant ::= f(Constant).
Constant ::= Atomic - Atomic2.
Constant ::= [Atomic].
Constant ::= "text".

8 * Item ::= Atomic.
2 * Item ::= NewItem.
Item ::= Constant.
Item ::= f(Item).
Item ::= f(Item, Item2).
Item ::= Item - Item2.
Item ::= g(NewItem, NewItem).
Item ::= [Item, Item2].

2 * List ::= [].
2 * List ::= Closed.
3 * List ::= [Item|List].
1 * List ::= NewList.

1 * Closed ::= [Item].
3 * Closed ::= [Item, Item2].
5 * Closed ::= [Item, Item2, Item3].
1 * Closed ::= [Atomic, Atomic2, Atomic3, Atomic4].
Closed ::= [Item, Item2, Item].
Closed ::= [].

1 * Count ::= Digit.
2 * Count ::= 2.
2 * Count ::= 3.
Count ::= 4.

2 * Tree ::= leaf.
5 * Tree ::= node(Tree, Item, Tree2).
3 * Tree ::= node(leaf, Item, leaf).
Tree ::= tip(Item).

1 * Peano ::= s(z).
2 * Peano ::= s(s(z)).
2 * Peano ::= s(s(s(z))).
Peano ::= z.

14 * NumPattern ::= NewNum.
2 * NumPattern ::= Digit.
NumPattern ::= Num.

24 * ItemPattern ::= NewItem.
ItemPattern ::= Atomic.
ItemPattern ::= Item.
ItemPattern ::= f(ItemPattern).
ItemPattern ::= ItemPattern - ItemPattern2.
ItemPattern ::= g(NewItem, NewItem).

14 * ListPattern ::= NewList.
ListPattern ::= [].
ListPattern ::= [ItemPattern|ListPattern].
ListPattern ::= List.

20 * NumResult ::= NewNum.
NumResult ::= Num.
NumResult ::= _.

20 * ItemResult ::= NewItem.
1 * ItemResult ::= Item.
ItemResult ::= f(NewItem).
ItemResult ::= _.

20 * ListResult ::= NewList.
1 * ListResult ::= List.
ListResult ::= [NewItem|NewList].
ListResult ::= [NewItem, NewItem2].
ListResult ::= _.
