% Debug messages by topic, and assertions.

:- module(prolog_debug,
          [ debug/1, nodebug/1, debug/3, debugging/1, debugging/2, list_debug_topics/0,
            assertion/1
          ]).

:- meta_predicate assertion(0), debug(+, +, :).

:- dynamic topic/2.

debug(Topic) :- switch(Topic, true).

nodebug(Topic) :- switch(Topic, false).

switch(Topic, State) :-
    findall(Topic, retract(topic(Topic, _)), Known),
    (   member(Same, Known), Same =@= Topic
    ->  Topics = Known
    ;   Topics = [Topic|Known]
    ),
    forall(member(Each, Topics), assertz(topic(Each, State))).

debugging(Topic) :- topic(Topic, true).

debugging(Topic, State) :- topic(Topic, State).

debug(Topic, Format, Arguments) :-
    (   \+ topic(Topic, true)
    ->  true
    ;   print_message(debug(Topic), format(Format, Arguments))
    ).

list_debug_topics :-
    forall(topic(Topic, State), print_message(information, format('~q: ~w', [Topic, State]))).

assertion(Goal) :-
    (   \+ catch(Goal, Ball, violated(Ball, Goal))
    ->  violated(fail, Goal)
    ;   true
    ).

violated(Reason, Goal) :-
    (   ( Reason == time_limit_exceeded ; Reason == '$aborted' )
    ->  throw(Reason)
    ;   Error = error(assertion_error(Reason, Goal), _),
        print_message(error, Error),
        throw(Error)
    ).
