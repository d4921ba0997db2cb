% The prompt: reads queries, runs them and shows their answers.
%
% It is an ordinary failure-driven loop. Ctrl-C abandons the whole start-up goal, this loop
% included, and the executable then calls prolog/0 afresh.

:- module('$toplevel', [prolog/0, break/0]).

:- include(toplevel/input).
:- include(toplevel/answers).

prolog :-
    interrupts_abort(true),
    answer_queries,
    interrupts_abort(false).

break :- answer_queries.

interrupts_abort(Wanted) :- ( '$at_terminal' -> '$trap_interrupts'(Wanted) ; true ).

answer_queries :-
    repeat,
    read_query('?- ', Query, Bindings),
    (   Query == end_of_file
    ->  !
    ;   catch(answer(Query, Bindings), Ball, report(Ball)),
        fail
    ).

answer(Query, Bindings) :-
    query_goal(Query, Goal),
    (   call_cleanup(Goal, Finished = true),
        fresh_line,
        \+ \+ write_answer(Bindings),
        ( Finished == true -> true ; \+ wants_more )
    ->  write(user_output, '.\n\n')
    ;   fresh_line,
        write(user_output, 'false.\n\n')
    ).

query_goal(Query, Goal) :-
    must_be(callable, Query),
    (   ( Query = (?- Plain) ; Query = (:- Plain) )
    ->  query_goal(Plain, Goal)
    ;   ( Query == [user] ; Query == consult(user) )
    ->  Goal = add_typed_clauses
    ;   ( Query = (_ :- _) ; Query = (_ --> _) )
    ->  throw(error(format('this is a rule, not a query; type `[user].` to add rules', []), _))
    ;   expand_goal(Query, Expanded),
        Goal = user:Expanded
    ).

report(Ball) :-
    fresh_line,
    (   Ball == '$aborted'
    ->  format(user_error, '% execution aborted~n', [])
    ;   '$report_uncaught'(Ball)
    ).

fresh_line :- format(user_output, '~N', []).

add_typed_clauses :-
    repeat,
    read_query('|: ', Term, _),
    (   Term == end_of_file
    ->  !
    ;   catch(( expand_term(Term, Expanded), add_terms(Expanded) ), Ball, report(Ball)),
        fail
    ).

add_terms(Terms) :- is_list(Terms), !, maplist(add_terms, Terms).
add_terms((:- Goal)) :- !, ( call(user:Goal) -> true ; print_message(warning, goal_failed(Goal)) ).
add_terms(Clause) :- assertz(user:Clause).
