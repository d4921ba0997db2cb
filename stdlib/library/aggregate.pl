% Aggregating over the solutions of a goal.

:- module(aggregate,
          [ aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2,
            free_variables/4
          ]).

:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -),
    foreach(0, 0).

% The numeric aggregates keep one running value, and so take constant space.
aggregate_all(Spec, Goal, Result) :-
    (   var(Spec)
    ->  instantiation_error(Spec)
    ;   Spec == count
    ->  Total = total(0),
        ( call(Goal), add(Total, 1), fail ; arg(1, Total, Result) )
    ;   Spec = sum(X)
    ->  Total = total(0),
        ( call(Goal), add(Total, X), fail ; arg(1, Total, Result) )
    ;   Spec = max(X)
    ->  Best = best(none),
        ( call(Goal), raise(Best, X), fail ; best(Best, Result) )
    ;   Spec = min(X)
    ->  Best = best(none),
        ( call(Goal), lower(Best, X), fail ; best(Best, Result) )
    ;   template(Spec, Item, Operation),
        findall(Item, Goal, Items),
        reduce(Operation, Items, Result)
    ).

add(Total, X) :-
    arg(1, Total, Sum0),
    Sum is Sum0 + X,
    nb_setarg(1, Total, Sum).

raise(Best, X) :-
    arg(1, Best, Max0),
    ( Max0 == none -> Max is X ; Max is max(Max0, X) ),
    ( Max == Max0 -> true ; nb_setarg(1, Best, Max) ).

lower(Best, X) :-
    arg(1, Best, Min0),
    ( Min0 == none -> Min is X ; Min is min(Min0, X) ),
    ( Min == Min0 -> true ; nb_setarg(1, Best, Min) ).

best(best(Value), Result) :- Value \== none, Result = Value.

aggregate_all(Spec, Discriminator, Goal, Result) :-
    template(Spec, Item, Operation),
    findall(Discriminator-Item, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    reduce(Operation, Items, Result).

aggregate(Spec, Goal, Result) :-
    template(Spec, Item, Operation),
    bagof(Item, Goal, Items),
    reduce(Operation, Items, Result).

aggregate(Spec, Discriminator, Goal, Result) :-
    template(Spec, Item, Operation),
    setof(Discriminator-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    reduce(Operation, Items, Result).

% Item is what to collect from each solution, and Operation what to do with the list of them.
template(Spec, Item, Operation) :-
    (   var(Spec)
    ->  instantiation_error(Spec)
    ;   simple(Spec, Item, Operation)
    ->  true
    ;   compound(Spec)
    ->  compound_name_arguments(Spec, Name, Specs),
        maplist(part, Specs, Item, Operations),
        Operation = several(Name, Operations)
    ;   domain_error(aggregate_template, Spec)
    ).

part(Spec, Item, Operation) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   simple(Spec, Item, Operation) -> true
    ;   type_error(aggregate_template, Spec)
    ).

simple(count, 1, sum).
simple(sum(X), X, sum).
simple(max(X), X, max).
simple(min(X), X, min).
simple(max(X, Witness), X-Witness, max_witness).
simple(min(X, Witness), X-Witness, min_witness).
simple(bag(X), X, bag).
simple(set(X), X, set).

reduce(sum, Xs, Sum) :- sum_list(Xs, Sum).
reduce(max, Xs, Max) :- max_list(Xs, Greatest), Max is Greatest.
reduce(min, Xs, Min) :- min_list(Xs, Least), Min is Least.
reduce(max_witness, [X-W|Pairs], max(Max, Witness)) :-
    First is X,
    foldl(higher, Pairs, First-W, Max-Witness).
reduce(min_witness, [X-W|Pairs], min(Min, Witness)) :-
    First is X,
    foldl(lesser, Pairs, First-W, Min-Witness).
reduce(bag, Xs, Xs).
reduce(set, Xs, Set) :- sort(Xs, Set).
reduce(several(Name, Operations), Rows, Result) :-
    reduce_columns(Operations, Rows, Values),
    compound_name_arguments(Result, Name, Values).

higher(X-W, Max-Witness, Best) :- V is X, ( V > Max -> Best = V-W ; Best = Max-Witness ).

lesser(X-W, Min-Witness, Best) :- V is X, ( V < Min -> Best = V-W ; Best = Min-Witness ).

reduce_columns([], _, []).
reduce_columns([Operation|Operations], Rows, [Value|Values]) :-
    maplist(first_rest, Rows, Column, Rests),
    reduce(Operation, Column, Value),
    reduce_columns(Operations, Rests, Values).

first_rest([First|Rest], First, Rest).

% Each instance of Goal keeps the variables that Generator does not mention.
foreach(Generator, Goal) :-
    term_variables(Generator, Varying),
    term_variables(Varying-Goal, All),
    append(Varying, Shared, All),
    findall(Varying, Generator, Rows),
    maplist(call_instance(Varying, Shared, Goal), Rows).

call_instance(Varying, Shared, Goal, Row) :-
    copy_term_nat(Varying-Shared-Goal, Row-Shared-Instance),
    call(Instance).

free_variables(Generator, Template, Known, Free) :-
    '$existential'(Generator, Goal, Template-Known, Bound),
    term_variables(Bound, Hidden),
    term_variables(Hidden-Goal, All),
    append(Hidden, New, All),
    reverse(New, Newest),
    append(Newest, Known, Free).
