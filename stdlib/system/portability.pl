% What programs for other systems call, as it behaves with one thread and no debugger.

:- module('$portability', [
    thread_self/1, with_mutex/2,
    mutex_create/1, mutex_destroy/1, mutex_lock/1, mutex_trylock/1, mutex_unlock/1,
    trace/0, notrace/0, notrace/1, tracing/0, sig_atomic/1,
    garbage_collect_clauses/0, compile_predicates/1
]).

:- meta_predicate
    with_mutex(+, 0),
    notrace(0),
    sig_atomic(0).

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
