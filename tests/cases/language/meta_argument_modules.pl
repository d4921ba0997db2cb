% A meta-argument reaches its predicate with one qualifier, however it is passed.
:- initialization(main).

:- meta_predicate run_in(0, 0).
run_in(Module:Goal, Next) :- print(Module-Goal), nl, call(Next).

pass(Goal) :- run_in(Goal, true).

main :-
    run_in(first, true),
    run_in(a:(b:second), true),
    forall(member(Goal, [third, other:fourth]), pass(Goal)).
