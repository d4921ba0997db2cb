% The end of the program, and what is left of threads and tracing with one thread and no debugger.

:- module('$process', [
    at_halt/1, abort/0,
    thread_self/1, with_mutex/2,
    mutex_create/1, mutex_destroy/1, mutex_lock/1, mutex_trylock/1, mutex_unlock/1,
    trace/0, notrace/0, notrace/1, tracing/0, sig_atomic/1,
    garbage_collect_clauses/0, compile_predicates/1
]).

:- meta_predicate
    at_halt(0),
    with_mutex(+, 0),
    notrace(0),
    sig_atomic(0).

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

thread_self(main).

with_mutex(_, Goal) :- once(Goal).

mutex_create(Mutex) :-
    (   var(Mutex)
    ->  flag('$mutexes', Number, Number + 1),
        Mutex = '$mutex'(Number)
    ;   must_be(atom, Mutex)
    ).

mutex_destroy(Mutex) :- must_be(nonvar, Mutex).
mutex_lock(Mutex) :- must_be(nonvar, Mutex).
mutex_trylock(Mutex) :- must_be(nonvar, Mutex).
mutex_unlock(Mutex) :- must_be(nonvar, Mutex).

trace.
notrace.
tracing :- fail.

notrace(Goal) :- once(Goal).

sig_atomic(Goal) :- once(Goal).

garbage_collect_clauses.

compile_predicates(Predicates) :- must_be(list, Predicates).
