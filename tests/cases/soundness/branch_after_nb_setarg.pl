% A later branch is tried against a term as nb_setarg/3 has left it.
:- initialization(main).

state(S, Name) :- ( S = s(a), Name = first ; S = s(b), Name = second ; S = s(c), Name = third ).

main :- S = s(a), forall(state(S, Name), ( writeln(Name), nb_setarg(1, S, c) )).
