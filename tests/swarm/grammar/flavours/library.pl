% The library predicates that the compiler copies into a program, and grammar rules.

12 * Goal ::= Library.
4 * Query ::= Library, Call.

1 * Library ::= member(ItemResult, Closed).
Library ::= member(NewItem - ItemResult, [Item - Item2, Item3, Atomic - Item4]).
Library ::= memberchk(Item, Closed).
Library ::= memberchk(f(NewItem), [Item, f(Item2)|_]).
Library ::= append(Closed, List, ListResult).
Library ::= append(NewClosed, NewClosed2, Closed).
Library ::= select(ItemResult, Closed, NewClosed).
Library ::= reverse(Closed, NewClosed).
Library ::= length(Closed, NewCount).
Library ::= length(NewClosed, Digit).
Library ::= nth0(NewNum, Closed, ItemResult).
Library ::= nth1(Digit, Closed, ItemResult).
Library ::= last(Closed, ItemResult).
Library ::= sum_list([Num, Num2], NewNum).
Library ::= msort([Constant, Constant2, Num], NewClosed).
Library ::= between(1, Count, NewCount).
Library ::= pairs_keys_values(NewList, Closed, NewList2).
Library ::= list_to_assoc([a - Item, b - Item2], A), put_assoc(Atomic, A, Item3, B), get_assoc(a, B, NewItem).
Library ::= term_variables(Item, NewList).
Library ::= phrase(tokens(NewList), Closed, ListResult).

tokens([]) --> [].
tokens([NewItem|T]) --> [NewItem], { Test }, !, tokens(T).
tokens(T) --> [ItemPattern], tokens(T).
