% Cleanups. One runs sooner where fewer choice points are left, so a cleanup that shows when it runs
% follows a goal that surely leaves one, or surely does not. The place of a `sometime` line is ignored.

2 * Use ::= @ setup_call_cleanup(true, Settled, Cleanup).
Use ::= @ setup_call_cleanup(Goal, Settled, Cleanup).
Use ::= @ call_cleanup(Settled, Cleanup).
Use ::= @ call_cleanup(Goal, show(sometime(Unique))).
Use ::= @ setup_call_cleanup(true, Settled, show(cleanup(NewItem))), NewItem = Item, !.
Use ::= ( @ setup_call_cleanup(true, Settled, ( var(D) -> show(undone) ; show(kept) )), D = true -> Goal ; true ).
Use ::= @ call_cleanup(once(Goal), NewItem = cleaned).
Use ::= catch((@ call_cleanup(Settled, show(cleanup)), throw(out)), out, true).

2 * Settled ::= Goal, linger.
1 * Settled ::= once(Goal).
Settled ::= Call, linger.
Settled ::= maplist(show, [working]), linger.
Settled ::= Call, !.

2 * Cleanup ::= show(cleanup(Item)).
Cleanup ::= ( Test -> show(yes) ; show(no) ).
Cleanup ::= fail.

Recursion ::= @ call_cleanup((Self, linger), Cleanup).

linger :- between(1, 2, N), N < 2.
