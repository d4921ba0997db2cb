% Control predicates that are defined by the control constructs.

:- module('$control',
          [ once/1, ignore/1, (\+)/1, not/1, forall/2, apply/2, (^)/2,
            call_cleanup/2, call_cleanup/3, setup_call_catcher_cleanup/4,
            catch_with_backtrace/3
          ]).

:- meta_predicate
    once(0), ignore(0), \+(0), not(0), forall(0, 0), apply(:, +), ^(?, 0),
    call_cleanup(0, 0), call_cleanup(0, ?, 0), setup_call_catcher_cleanup(0, 0, ?, 0),
    catch_with_backtrace(0, ?, 0).

once(Goal) :- ( call(Goal) -> true ).

ignore(Goal) :- ( call(Goal) -> true ; true ).

\+ Goal :- ( call(Goal) -> fail ; true ).

not(Goal) :- ( call(Goal) -> fail ; true ).

forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

apply(Closure, Arguments) :-
    must_be(list, Arguments),
    Goal =.. [call, Closure|Arguments],
    call(Goal).

% The standard gives ^/2 a meaning only inside bagof/3 and setof/3.
_ ^ Goal :-
    (   current_prolog_flag(iso, true)
    ->  \+ current_prolog_flag(unknown, fail),
        throw(error(existence_error(procedure, (^)/2), (^)/2))
    ;   call(Goal)
    ).

catch_with_backtrace(Goal, Ball, Recovery) :- catch(Goal, Ball, Recovery).

call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    must_be(callable, Cleanup),
    Ending = ending(fail),
    setup_call_cleanup(Setup, watch(Goal, Ending), clean_if(Ending, Catcher, Cleanup)).

% Keeps in Ending what the reason would be if the clean-up ran now.
watch(Goal, Ending) :-
    catch(call_cleanup(Goal, Finished = true),
          Ball,
          ( nb_setarg(1, Ending, exception(Ball)), throw(Ball) )),
    (   Finished == true
    ->  nb_setarg(1, Ending, exit)
    ;   nb_setarg(1, Ending, !)
    ;   nb_setarg(1, Ending, fail),
        fail
    ).

clean_if(ending(Reason), Catcher, Cleanup) :- ( Reason = Catcher -> call(Cleanup) ; true ).
