% Balls, and the errors of built-in predicates. The context of an error is never looked at.

2 * Use ::= @ catch(Risky, ball(NewItem), Goal).
2 * Use ::= @ catch(Risky, error(NewItem, _), true).
Use ::= @ catch(Goal, _, Goal2).
Use ::= @ catch((Call, Risky), _, NewItem = caught).
Use ::= @ catch(catch(Risky, ball(Atomic), Risky2), _, Goal).
Use ::= @ catch((Call ; Risky), ball(Item), true).
Use ::= @ catch(findall(Item, Risky, NewList), _, maplist(show, [recovered])).
Use ::= @ catch(Call, ball(_), true), ( Test -> Risky ; true ).
Use ::= ( Test -> @ throw(ball(Item)) ; true ).

2 * Risky ::= Goal, @ throw(ball(Item)).
1 * Risky ::= Call.
Risky ::= ( Test -> @ throw(ball(Item)) ; Goal ).
Risky ::= ( Goal ; @ throw(ball(List)) ).
Risky ::= @ (_ is Item + 1).
Risky ::= @ (_ is Num // 0).
Risky ::= @ (Item < Num).
Risky ::= @ (f(Item) =.. Item2).
Risky ::= @ (NewItem =.. [Atomic, Item]).
Risky ::= @ functor(NewItem, Atomic, Atomic2).
Risky ::= @ arg(Item, f(a, b), NewItem).
Risky ::= @ atom_length(f(Item), _).
Risky ::= @ must_be(integer, Item).

Recursion ::= @ catch(Self, ball(_), Self2).
Recursion ::= @ catch((Self, Risky), _, fail).
