% Propagators written in Prolog. Programs call these as clpfd:Name, as they do in SWI-Prolog.

:- multifile run_propagator/2.

make_propagator(Constraint, propagator(Constraint, _State)).

init_propagator(X, Propagator) :-
    (   var(X)
    ->  when_narrowed(X, Token),
        freeze(Token, rerun(X, Propagator))
    ;   true
    ).

trigger_once(propagator(Constraint, State)) :-
    (   State == dead
    ->  true
    ;   run_propagator(Constraint, State)
    ->  true
    ).

kill(dead).

when_narrowed(X, Token) :- '$fd_post'(when_narrowed(X, Token)).

rerun(X, Propagator) :-
    (   arg(2, Propagator, State),
        State == dead
    ->  true
    ;   init_propagator(X, Propagator),
        trigger_once(Propagator)
    ).
