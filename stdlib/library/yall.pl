% Lambda expressions: `Params>>Body`, `Free/Params>>Body` and `Free/Closure`.
%
% A lambda is copied before each call, apart from the variables of Free.

:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

:- meta_predicate
    '>>'(?, 0), '/'(?, 0),
    '>>'(?, :, ?), '/'(?, 1, ?),
    '>>'(?, :, ?, ?), '/'(?, 2, ?, ?),
    '>>'(?, :, ?, ?, ?), '/'(?, 3, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?), '/'(?, 4, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?), '/'(?, 5, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?), '/'(?, 6, ?, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?, ?), '/'(?, 7, ?, ?, ?, ?, ?, ?, ?).

'>>'(Params, Body) :- call_lambda(Params, Body, []).
'>>'(Params, Body, A) :- call_lambda(Params, Body, [A]).
'>>'(Params, Body, A, B) :- call_lambda(Params, Body, [A, B]).
'>>'(Params, Body, A, B, C) :- call_lambda(Params, Body, [A, B, C]).
'>>'(Params, Body, A, B, C, D) :- call_lambda(Params, Body, [A, B, C, D]).
'>>'(Params, Body, A, B, C, D, E) :- call_lambda(Params, Body, [A, B, C, D, E]).
'>>'(Params, Body, A, B, C, D, E, F) :- call_lambda(Params, Body, [A, B, C, D, E, F]).
'>>'(Params, Body, A, B, C, D, E, F, G) :- call_lambda(Params, Body, [A, B, C, D, E, F, G]).

'/'(Free, Goal) :- rename(Free, Goal, Copy), call(Copy).
'/'(Free, Goal, A) :- rename(Free, Goal, Copy), call(Copy, A).
'/'(Free, Goal, A, B) :- rename(Free, Goal, Copy), call(Copy, A, B).
'/'(Free, Goal, A, B, C) :- rename(Free, Goal, Copy), call(Copy, A, B, C).
'/'(Free, Goal, A, B, C, D) :- rename(Free, Goal, Copy), call(Copy, A, B, C, D).
'/'(Free, Goal, A, B, C, D, E) :- rename(Free, Goal, Copy), call(Copy, A, B, C, D, E).
'/'(Free, Goal, A, B, C, D, E, F) :- rename(Free, Goal, Copy), call(Copy, A, B, C, D, E, F).
'/'(Free, Goal, A, B, C, D, E, F, G) :- rename(Free, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

call_lambda(Params, Body, Arguments) :-
    (   nonvar(Params), Params = Free/List
    ->  rename(Free, List-Body, Formals-Goal)
    ;   copy_term_nat(Params-Body, Formals-Goal)
    ),
    pass(Formals, Arguments, Extra, Params>>Body),
    ( Extra == [] -> call(Goal) ; apply(Goal, Extra) ).

rename(Free, Term, Copy) :-
    term_variables(Free, Shared),
    copy_term_nat(Shared-Term, Shared-Copy).

% Unifies the parameters with the leading arguments. Extra is the rest of the arguments.
pass(Formals, Arguments, Extra, Lambda) :-
    (   Formals == []
    ->  Extra = Arguments
    ;   nonvar(Formals), Formals = [Formal|More]
    ->  (   Arguments = [Argument|Rest]
        ->  Formal = Argument,
            pass(More, Rest, Extra, Lambda)
        ;   domain_error(lambda_parameters, Lambda)
        )
    ;   must_be(list, Formals)
    ).

is_lambda(Term) :-
    nonvar(Term),
    Term = (Params>>Body),
    callable(Body),
    parameter_list(Params, List),
    is_list(List).

parameter_list(Params, List) :- ( nonvar(Params), Params = _/Own -> List = Own ; List = Params ).

lambda_calls(Call, Goal) :-
    compound_name_arguments(Call, Name, [Params, Body|Arguments]),
    compound_name_arguments(Lambda, Name, [Params, Body]),
    lambda_calls(Lambda, Arguments, Goal).

lambda_calls(Lambda, Given, Goal) :-
    ( integer(Given) -> length(Arguments, Given) ; Arguments = Given ),
    (   Lambda = (Params>>Body)
    ->  parameter_list(Params, Formals),
        pass(Formals, Arguments, Extra, Lambda)
    ;   Lambda = _/Body,
        Extra = Arguments
    ),
    extend(Body, Extra, Goal).

extend(Closure, Extra, Goal) :-
    (   Closure = Module:Plain
    ->  Goal = Module:Extended,
        extend(Plain, Extra, Extended)
    ;   Closure =.. Parts,
        append(Parts, Extra, All),
        Goal =.. All
    ).
