% call_with_depth_limit/3. Native code does not know how deep it is, so this interprets the clauses.

:- module('$depth_limit', [call_with_depth_limit/3]).

:- meta_predicate
    call_with_depth_limit(0, +, -).

call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    must_be(acyclic, Goal),
    Gauge = gauge(Limit, 0),
    (   opaque(Goal, user, 1, Gauge),
        arg(2, Gauge, Deepest),
        nb_setarg(2, Gauge, 0),
        Result is max(1, Deepest)
    ;   arg(2, Gauge, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

% Solves a goal that keeps its cuts to itself.
opaque(Goal, Module, Depth, Gauge) :- solve_and_cut([Module:Goal], Depth, Gauge).

solve_and_cut(Goals, Depth, Gauge) :-
    solve(Goals, Depth, Gauge, Stop),
    (   Stop = cut(Rest)
    ->  !,
        solve_and_cut(Rest, Depth, Gauge)
    ;   true
    ).

% Solves the goals up to their end, or up to a cut: that is for the caller to carry out.
solve([], _, _, end).
solve([Module:Goal|Goals], Depth, Gauge, Stop) :-
    must_be(callable, Goal),
    step(Goal, Module, Goals, Depth, Gauge, Stop).

step(!, _, Goals, _, _, Stop) :- !, Stop = cut(Goals).
step(true, _, Goals, Depth, Gauge, Stop) :- !, solve(Goals, Depth, Gauge, Stop).
step(Module:Goal, _, Goals, Depth, Gauge, Stop) :- !, solve([Module:Goal|Goals], Depth, Gauge, Stop).
step((A, B), Module, Goals, Depth, Gauge, Stop) :- !,
    solve([Module:A, Module:B|Goals], Depth, Gauge, Stop).
step(Goal, Module, Goals, Depth, Gauge, Stop) :-
    branch(Goal, Module, Depth, Gauge, Branch),
    solve([Module:Branch|Goals], Depth, Gauge, Stop).

% Runs a goal as far as the branch of it that remains to be run.
branch((Left ; Else), Module, Depth, Gauge, Branch) :- !,
    (   subsumes_term((_ -> _), Left)
    ->  Left = (If -> Then),
        ( opaque(If, Module, Depth, Gauge) -> Branch = Then ; Branch = Else )
    ;   subsumes_term((_ *-> _), Left)
    ->  Left = (If *-> Then),
        ( opaque(If, Module, Depth, Gauge) *-> Branch = Then ; Branch = Else )
    ;   ( Branch = Left ; Branch = Else )
    ).
branch((If -> Then), _, _, _, (If -> Then ; fail)) :- !.
branch((If *-> Then), _, _, _, (If *-> Then ; fail)) :- !.
branch(\+ Goal, _, _, _, (Goal -> fail ; true)) :- !.
branch(call(Goal), Module, Depth, Gauge, true) :- !, opaque(Goal, Module, Depth, Gauge).
branch(Goal, Module, Depth, Gauge, true) :-
    reach(Depth, Gauge),
    (   is_in_program(Module:Goal)
    ->  Deeper is Depth + 1,
        resolve(Module:Goal, Deeper, Gauge)
    ;   call(Module:Goal)
    ).

reach(Depth, Gauge) :-
    Gauge = gauge(Limit, Deepest),
    (   Depth > Deepest
    ->  nb_setarg(2, Gauge, Depth)
    ;   true
    ),
    Depth =< Limit.

is_in_program(Goal) :-
    predicate_property(Goal, number_of_clauses(_)),
    \+ predicate_property(Goal, built_in),
    \+ predicate_property(Goal, tabled),
    \+ predicate_property(Goal, meta_predicate(_)),
    \+ predicate_property(Goal, imported_from(_)).

resolve(Module:Goal, Depth, Gauge) :-
    clause(Module:Goal, Body),
    solve([Module:Body], Depth, Gauge, Stop),
    (   Stop = cut(Rest)
    ->  !,
        solve_and_cut(Rest, Depth, Gauge)
    ;   true
    ).
