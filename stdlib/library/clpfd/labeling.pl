% The search: label/1, indomain/1 and labeling/2.

indomain(X) :- label([X]).

label(Xs) :-
    '$fd_check'(Xs, finite),
    step_up(leftmost, Xs).

labeling(Options, Xs) :-
    ( is_list(Options) -> true ; must_be(list, Options) ),
    '$fd_check'(Xs, finite),
    Given = given(Selection, Order, Branching, Extent),
    read_options(Options, Options, Given, Objectives),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step),
    default(Extent, upto_ground),
    optimize(Objectives, Given, Xs).

default(Value, Default) :- ( var(Value) -> Value = Default ; true ).

read_options([], _, _, []).
read_options([Option|Options], All, Given, Objectives) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   ( Option = min(_) ; Option = max(_) )
    ->  Objectives = [Option|Rest]
    ;   option_group(Option, Given, Choice)
    ->  choose(Choice, Option, All),
        Objectives = Rest
    ;   domain_error(labeling_option, Option)
    ),
    read_options(Options, All, Given, Rest).

option_group(leftmost, given(Choice, _, _, _), Choice).
option_group(ff, given(Choice, _, _, _), Choice).
option_group(ffc, given(Choice, _, _, _), Choice).
option_group(min, given(Choice, _, _, _), Choice).
option_group(max, given(Choice, _, _, _), Choice).
option_group(random_variable(Seed), given(Choice, _, _, _), Choice) :- set_random(seed(Seed)).
option_group(up, given(_, Choice, _, _), Choice).
option_group(down, given(_, Choice, _, _), Choice).
option_group(random_value(Seed), given(_, Choice, _, _), Choice) :- set_random(seed(Seed)).
option_group(step, given(_, _, Choice, _), Choice).
option_group(enum, given(_, _, Choice, _), Choice).
option_group(bisect, given(_, _, Choice, _), Choice).
option_group(upto_ground, given(_, _, _, Choice), Choice).
option_group(upto_in, given(_, _, _, Choice), Choice).
option_group(upto_in(_), given(_, _, _, Choice), Choice).

choose(Choice, Option, All) :-
    (   var(Choice)
    ->  Choice = Option
    ;   Choice == Option
    ->  domain_error(nonrepeating_labeling_options, All)
    ;   domain_error(consistent_labeling_options, All)
    ).

% Each objective goes through its values from the best to the worst.
optimize([], given(Selection, Order, Branching, Extent), Xs) :-
    (   Extent = upto_in(Count)
    ->  search_constrained(Selection, Order, Branching, Xs, 1, Count)
    ;   Extent == upto_in
    ->  search_constrained(Selection, Order, Branching, Xs, 1, _)
    ;   Order-Branching == up-step, atom(Selection)
    ->  step_up(Selection, Xs)
    ;   search(Selection, Order, Branching, Xs)
    ).
optimize([Objective|Objectives], Given, Xs) :-
    cost(Objective, Cost),
    least_cost(Cost, Given, Xs, Least),
    (   Cost #= Least,
        optimize(Objectives, Given, Xs)
    ;   Cost #> Least,
        optimize([Objective|Objectives], Given, Xs)
    ).

cost(min(Expression), Expression).
cost(max(Expression), -Expression).

% Branch and bound: one search, in which each solution tightens the limit for the rest.
least_cost(Expression, given(Selection, Order, Branching, _), Xs, Least) :-
    duplicate_term(limit(none), Limit),
    (   Cost #= Expression,
        search_below(Selection, Order, Branching, Xs, Cost, Limit),
        must_be(integer, Cost),
        Better is Cost - 1,
        nb_setarg(1, Limit, Better),
        fail
    ;   arg(1, Limit, Better),
        Better \== none,
        Least is Better + 1
    ).

step_up(Selection, Xs0) :-
    (   '$fd_select'(Selection, Xs0, X, Xs)
    ->  '$fd_min'(X, Value),
        ( '$fd_eq'(X, Value) ; '$fd_neq'(X, Value) ),
        step_up(Selection, Xs)
    ;   true
    ).

search(Selection, Order, Branching, Xs0) :-
    (   select_variable(Selection, Xs0, X, Xs)
    ->  branch(Branching, Order, X),
        search(Selection, Order, Branching, Xs)
    ;   true
    ).

search_below(Selection, Order, Branching, Xs0, Cost, Limit) :-
    (   select_variable(Selection, Xs0, X, Xs)
    ->  branch(Branching, Order, X),
        arg(1, Limit, Most),
        ( Most == none -> true ; '$fd_leq'(Cost, Most) ),
        search_below(Selection, Order, Branching, Xs, Cost, Limit)
    ;   true
    ).

% Leaves alone the variables that nothing constrains, and counts the solutions they stand for.
search_constrained(Selection, Order, Branching, Xs0, Count0, Count) :-
    (   select_variable(Selection, Xs0, X, Xs)
    ->  (   '$fd_unconstrained'(X)
        ->  '$fd_size'(X, Size),
            Count1 is Count0 * Size,
            exclude(==(X), Xs, Rest)
        ;   branch(Branching, Order, X),
            Count1-Rest = Count0-Xs
        ),
        search_constrained(Selection, Order, Branching, Rest, Count1, Count)
    ;   Count = Count0
    ).

select_variable(Selection, Xs0, X, Xs) :-
    (   atom(Selection)
    ->  '$fd_select'(Selection, Xs0, X, Xs)
    ;   term_variables(Xs0, Xs),
        random_member(X, Xs)
    ).

branch(step, Order, X) :-
    first_value(Order, X, Value),
    ( '$fd_eq'(X, Value) ; '$fd_neq'(X, Value) ).
branch(enum, Order, X) :-
    (   atom(Order)
    ->  first_value(Order, X, Value),
        value_from(Order, X, Value)
    ;   '$fd_values'(X, Values),
        random_permutation(Values, Shuffled),
        member(X, Shuffled)
    ).
branch(bisect, Order, X) :-
    '$fd_middle'(X, Middle),
    (   lower_half_first(Order)
    ->  ( '$fd_leq'(X, Middle) ; '$fd_gt'(X, Middle) )
    ;   ( '$fd_gt'(X, Middle) ; '$fd_leq'(X, Middle) )
    ).

first_value(up, X, Value) :- '$fd_min'(X, Value).
first_value(down, X, Value) :- '$fd_max'(X, Value).
first_value(random_value(_), X, Value) :-
    '$fd_size'(X, Size),
    Place is 1 + random(Size),
    '$fd_nth'(X, Place, Value).

value_from(Order, X, Value) :-
    (   next_value(Order, X, Value, Next)
    ->  ( '$fd_eq'(X, Value) ; value_from(Order, X, Next) )
    ;   '$fd_eq'(X, Value)
    ).

next_value(up, X, Value, Next) :- '$fd_next'(X, Value, Next).
next_value(down, X, Value, Next) :- '$fd_previous'(X, Value, Next).

lower_half_first(up).
lower_half_first(random_value(_)) :- random(2) =:= 0.
