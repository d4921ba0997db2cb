% Global variables. `total` always holds a number.

1 * Setup ::= @ nb_setval(total, Digit), @ nb_setval(held, Constant).

2 * Use ::= @ b_getval(held, NewItem).
2 * Use ::= @ nb_getval(total, NewNum).
Use ::= @ b_setval(held, f(Item)).
Use ::= @ b_setval(held, Constant), Goal, @ b_getval(held, NewItem).
Use ::= @ nb_setval(held, Constant).
Use ::= @ nb_getval(total, N), NewNum is N + 1, @ nb_setval(total, NewNum).
Use ::= @ b_getval(total, N), NewNum is N + Digit, @ b_setval(total, NewNum).
Use ::= ( @ b_setval(total, Num), Goal ; true ), @ b_getval(total, NewNum).
Use ::= \+ \+ @ nb_setval(kept, f(Item)), @ nb_getval(kept, NewItem).
Use ::= member(K, [total, held]), @ b_setval(K, Digit).
Use ::= @ b_setval(Unique, Num), Goal, @ b_getval(Unique, NewNum).
Use ::= maplist(add_to(total), [1, Digit]), @ b_getval(total, NewNum).
Use ::= ( @ nb_current(left, _) -> NewItem = set ; NewItem = unset ).

Neck ::= @ nb_getval(total, N), N < 3.

add_to(K, D) :- @ b_getval(K, N), M is N + D, @ b_setval(K, M).
