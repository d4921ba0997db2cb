% Reporting the time that goals take.

:- module(prolog_statistics, [time/1, statistics/0]).

:- meta_predicate time(0).

% Reports at each solution, and on failure or an exception.
time(Goal) :-
    now(Start),
    Clock = clock(Start),
    (   catch(call_cleanup(Goal, Finished = true), Ball, ( report(Clock), throw(Ball) )),
        report(Clock),
        (   Finished == true
        ->  !
        ;   true
        ;   now(Again), nb_setarg(1, Clock, Again), fail
        )
    ;   report(Clock),
        fail
    ).

now(Cpu-Wall) :- statistics(cputime, Cpu), get_time(Wall).

report(clock(Cpu0-Wall0)) :-
    now(Cpu1-Wall1),
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0,
    ( Wall > 0 -> Share is min(100, round(100 * Cpu / Wall)) ; Share = 100 ),
    print_message(information, format('~3f CPU in ~3f seconds (~d% CPU)', [Cpu, Wall, Share])).

statistics :-
    statistics(cputime, Cpu),
    statistics(globalused, Bytes),
    print_message(information, format('~3f seconds of CPU, ~D bytes of heap', [Cpu, Bytes])).
