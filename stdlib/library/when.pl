% when/2: run a goal once a condition on its variables holds.
%
% The attribute is a list of wait(Done, Condition, Goal), newest first. One wait sits on each
% variable whose binding could matter. The first to fire binds Done and looks at Condition again.

:- module(when, [when/2]).

:- meta_predicate when(+, 0).

when(Condition, Goal) :-
    check(Condition, Condition),
    suspend(Condition, Goal).

check(Part, Condition) :-
    (   var(Part) -> instantiation_error(Part)
    ;   ( Part = (A, B) ; Part = (A ; B) ) -> check(A, Condition), check(B, Condition)
    ;   ( Part = nonvar(_) ; Part = ground(_) ; Part = ?=(_, _) ) -> true
    ;   domain_error(when_condition, Condition)
    ).

suspend(Condition, Goal) :-
    (   unmet(Condition, Remaining, Triggers, [])
    ->  wait_on(Triggers, wait(_, Remaining, Goal))
    ;   call(Goal)
    ).

% Fails if the condition holds. Otherwise gives what is left of it, and the variables to watch.
unmet(nonvar(X), nonvar(X), [X|Vars], Vars) :- var(X).
unmet(ground(X), ground(X), [Var|Vars], Vars) :- nonground(X, Var).
unmet(?=(X, Y), ?=(X, Y), Triggers, Vars) :-
    unifiable(X, Y, Bindings),
    Bindings \== [],
    term_variables(Bindings, Triggers, Vars).
unmet((A, B), Remaining, Triggers, Vars) :-
    (   unmet(A, RestOfA, Triggers, Vars)
    ->  Remaining = (RestOfA, B)
    ;   unmet(B, Remaining, Triggers, Vars)
    ).
unmet((A ; B), (RestOfA ; RestOfB), Triggers, Vars) :-
    unmet(A, RestOfA, Triggers, Middle),
    unmet(B, RestOfB, Middle, Vars).

wait_on([], _).
wait_on([Var|Vars], Wait) :-
    (   get_attr(Var, when, Waits)
    ->  put_attr(Var, when, [Wait|Waits])
    ;   put_attr(Var, when, [Wait])
    ),
    wait_on(Vars, Wait).

attr_unify_hook(Waits, _) :- fire(Waits).

fire([]).
fire([wait(Done, Condition, Goal)|Older]) :-
    fire(Older),
    ( var(Done) -> Done = true, suspend(Condition, Goal) ; true ).

attribute_goals(Var) --> { get_attr(Var, when, Waits) }, goals(Waits).

goals([]) --> [].
goals([wait(Done, Condition, Goal)|Older]) -->
    goals(Older),
    ( { var(Done) } -> { Done = true }, [when(Condition, Goal)] ; [] ).
