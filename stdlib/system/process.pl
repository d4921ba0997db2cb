% Ending a program or a query.

:- module('$process', [at_halt/1, abort/0]).

:- meta_predicate at_halt(0).

at_halt(Goal) :-
    halt_hooks(Goals),
    nb_setval('$at_halt', [Goal|Goals]).

halt_hooks(Goals) :-
    (   nb_current('$at_halt', Known)
    ->  Goals = Known
    ;   Goals = []
    ).

'$run_halt_hooks' :-
    halt_hooks(Goals),
    nb_delete('$at_halt'),
    forall(member(Goal, Goals), ignore(catch(Goal, Ball, print_message(warning, Ball)))).

abort :- throw('$aborted').
