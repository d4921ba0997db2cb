% Schedules jobs on shared machines so that the last one ends as early as possible.
%     plc run examples/job_shop.pl
:- use_module(library(clpfd)).
:- initialization(main).

% The steps of a job, in order, each as Machine-Hours.
job(table,   [saw-3, lathe-6, drill-2, paint-4]).
job(chair,   [lathe-4, saw-2, paint-3, drill-1]).
job(shelf,   [saw-5, drill-3, paint-2]).
job(cabinet, [drill-4, saw-4, lathe-2, paint-6]).
job(stool,   [lathe-3, paint-2, drill-2]).

main :-
    once(schedule(Steps, End)),
    format("done after ~d hours~n", [End]),
    msort(Steps, Sorted),
    forall(member(step(Machine, Start, Hours, Job), Sorted),
           format("~w~t~8|~w~t~17|~*c~*c~n", [Machine, Job, Start, 0'., Hours, 0'#])).

schedule(Steps, End) :-
    findall(Job-Plan, job(Job, Plan), Jobs),
    aggregate_all(sum(Hours), ( job(_, Plan), member(_-Hours, Plan) ), Horizon),
    End in 0..Horizon,
    foldl(job_steps(End), Jobs, Steps, []),
    phrase(orders(Steps), Orders),
    maplist(arg(2), Steps, Starts),
    % Once every order is chosen, the earliest times are a schedule: no search is left.
    append([Orders, [End], Starts], Decisions),
    labeling([min(End)], Decisions).

job_steps(End, Job-Plan) --> in_turn(Plan, Job, 0, End).

in_turn([], _, Ready, End) --> { Ready #=< End }.
in_turn([Machine-Hours|Plan], Job, Ready, End) -->
    [step(Machine, Start, Hours, Job)],
    { Start #>= Ready },
    in_turn(Plan, Job, Start + Hours, End).

% For each two steps on one machine, a 0/1 variable says which comes first.
orders([]) --> [].
orders([Step|Steps]) --> foldl(order(Step), Steps), orders(Steps).

order(step(Machine, Start1, Hours1, _), step(Other, Start2, Hours2, _)) -->
    (   { Machine == Other }
    ->  [First],
        { First #<==> Start1 + Hours1 #=< Start2,
          #\ First #<==> Start2 + Hours2 #=< Start1 }
    ;   []
    ).
