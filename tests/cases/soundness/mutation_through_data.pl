% A constant is new each time, even if the only goal that changes it comes from a table.
:- initialization(main).

action(C, setarg(1, C, changed)).

fresh(c(original)).

main :- forall(between(1, 2, _), ( fresh(C), print(C), action(C, G), call(G), print(C), nl )).
