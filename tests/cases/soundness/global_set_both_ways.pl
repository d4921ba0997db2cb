% What nb_setval/2 stores outlasts backtracking over an earlier b_setval/2.
after(Name, Goal) :-
    ( call(Goal), fail ; true ),
    ( nb_current(Name, Value) -> true ; Value = none ),
    writeq(Name-Value), nl.

main :-
    after(a, (b_setval(a, 1), nb_setval(a, 2))),
    nb_setval(b, 0), after(b, (b_setval(b, 1), nb_setval(b, f(2)))),
    nb_setval(c, 0), after(c, (b_setval(c, 1), nb_setval(c, 2), b_setval(c, 3))),
    nb_setval(d, 0), after(d, (b_setval(d, 1), nb_delete(d))),
    nb_setval(e, 0), after(e, (nb_setval(e, 2), b_setval(e, 1))),
    b_setval(f, 0), after(f, (b_setval(f, 1), nb_linkval(f, 2), garbage_collect)).

:- initialization(main).
