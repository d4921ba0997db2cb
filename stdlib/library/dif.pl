% dif/2: two terms never become identical.
%
% The terms are identical only once every binding of their unifier holds. So it is enough to watch
% the variables of those bindings, and to look again when one is bound. The attribute is a
% list of watch(Done, X, Y), where Done is bound once that watch has fired.

:- module(dif, [dif/2]).

dif(X, Y) :-
    (   atomic(X), atomic(Y)
    ->  X \== Y
    ;   var(X), atomic(Y)
    ->  watch(X, watch(_, X, Y))
    ;   unifiable(X, Y, Bindings)
    ->  Bindings = [_|_],
        watch_all(Bindings, watch(_, X, Y))
    ;   true
    ).

watch_all([], _).
watch_all([Var = Value|Bindings], Watch) :-
    watch(Var, Watch),
    ( var(Value) -> watch(Value, Watch) ; true ),
    watch_all(Bindings, Watch).

watch(Var, Watch) :-
    (   get_attr(Var, dif, Watches)
    ->  drop_fired(Watches, Live),
        put_attr(Var, dif, [Watch|Live])
    ;   put_attr(Var, dif, [Watch])
    ).

% Only the newest are dropped, which keeps posting constant in time.
drop_fired(Watches, Live) :-
    (   Watches = [watch(Done, _, _)|Older], nonvar(Done)
    ->  drop_fired(Older, Live)
    ;   Live = Watches
    ).

attr_unify_hook(Watches, _) :- recheck(Watches).

recheck([]).
recheck([watch(Done, X, Y)|Watches]) :-
    ( var(Done) -> Done = true, dif(X, Y) ; true ),
    recheck(Watches).

attribute_goals(Var) --> { get_attr(Var, dif, Watches) }, goals(Watches).

goals([]) --> [].
goals([watch(Done, X, Y)|Older]) -->
    goals(Older),
    (   { var(Done), unifiable(X, Y, Bindings) }
    ->  { Done = true, reverse(Bindings, InOrder), remaining(InOrder, Goal) },
        [Goal]
    ;   []
    ).

remaining([Var = Value], dif(Var, Value)) :- !.
remaining(Bindings, dif(Left, Right)) :-
    maplist(sides, Bindings, Vars, Values),
    Left =.. [f|Vars],
    Right =.. [f|Values].

sides(Var = Value, Var, Value).
