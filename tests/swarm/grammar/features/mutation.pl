% Terms that change. A Cell holds a number and another term, and never a variable of its own, since
% what the aliases of an overwritten variable see is not defined.

6 * InputSort ::= 'Cell'.

3 * Cell ::= cell(Digit, Constant).
Cell ::= cell(0, f(Item)).

6 * CellPattern ::= NewCell.
CellPattern ::= cell(NewNum, NewItem).

1 * Setup ::= Creation.

2 * Creation ::= NewCell = Cell.
Creation ::= constant(NewCell).
Creation ::= member(NewCell, [cell(0, a), cell(1, b)]).

2 * Use ::= Change.
1 * Use ::= arg(1, Cell, NewNum).
Use ::= Creation, Change.
Use ::= Cell = cell(NewNum, NewItem), Change.
Use ::= ( Change, Goal, fail ; arg(1, Cell, NewNum) ).
Use ::= ( Change ; true ), Cell = cell(NewNum, _).
Use ::= forall(Call, Change).
Use ::= level(Cell, NewItem), Change.
Use ::= ( Cell = cell(N, _), N < 2, Change ; Cell = cell(M, _), M >= 2 ).
Use ::= ( arg(2, Cell, a), Change ; arg(2, Cell, b), NewItem = second ; true ).
Use ::= duplicate_term(Cell, NewCell), Change.
Use ::= again(2, tick(Cell)).
Use ::= again(2, tick_all([cell(0, a), Cell])).
Use ::= maplist(step, [Cell, Cell2]), again(2, step(Cell)).
Use ::= G = show(goal(Digit)), call(G), @ setarg(1, G, changed), call(G).
Use ::= G = tick(Cell), H = [G], swap(H), call(G).
Use ::= E = Digit + 1, measure(E, NewItem), @ nb_setarg(1, E, Digit2).
Use ::= rank(Cell, Cell2, NewItem), Change.
Use ::= try_twice(cell(Digit, a)).
Use ::= constant(C), constant(D), ( @ same_term(C, D) -> NewItem = same ; NewItem = apart ).
Use ::= both(step, cell(Digit, a)).

Change ::= @ setarg(1, Cell, Digit).
Change ::= @ setarg(2, Cell, f(Item)).
Change ::= @ nb_setarg(1, Cell, Digit).
Change ::= @ nb_setarg(2, Cell, Constant).
Change ::= @ nb_linkarg(2, Cell, b).
Change ::= tick(Cell).
Change ::= step(Cell).

Neck ::= Cell = cell(N, _), N < Digit.
Neck ::= Cell = cell(N, _), N >= Digit.
Test ::= Cell = cell(Digit, _).

constant(cell(0, a)).

level(C, low) :- C = cell(N, _), N < 1.
level(C, high) :- C = cell(N, _), N >= 1.
level(cell(_, a), first).
level(cell(_, b), second).

measure(E, small) :- E < 3.
measure(E, large) :- E >= 3.

rank(C, D, before) :- C @< D.
rank(C, D, after) :- C @>= D.

try_twice(C) :- tick(C), fail, !.
try_twice(C) :- show(at(C)).

both(F, C) :- call(F, C), call(F, C), show(at(C)).

tick(C) :- arg(1, C, N), M is (N + 1) mod 5, @ nb_setarg(1, C, M).

step(C) :- arg(1, C, N), M is N + 1, @ setarg(1, C, M).

tick_all(L) :- forall(member(C, L), tick(C)), show(at(L)).

again(0, _) :- !.
again(N, G) :- call(G), M is N - 1, again(M, G).

swap([G]) :- @ setarg(1, G, cell(3, swapped)).
