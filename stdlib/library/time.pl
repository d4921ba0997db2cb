% Time limits.

:- module(time, [call_with_time_limit/2]).

:- meta_predicate call_with_time_limit(+, 0).

call_with_time_limit(Limit, Goal) :-
    Seconds is float(Limit),
    (   Seconds > 0
    ->  setup_call_cleanup('$alarm_start'(Seconds, time_limit_exceeded, Alarm),
                           once(Goal),
                           '$alarm_stop'(Alarm))
    ;   throw(time_limit_exceeded)
    ).
