% global_cardinality/2,3.

global_cardinality(Xs, Pairs) :- global_cardinality(Xs, Pairs, []).

global_cardinality(Xs, Pairs, Options) :-
    must_be_operands(Xs),
    must_be(list, Pairs),
    maplist(pair_key, Pairs, Keys),
    (   sort(Keys, Distinct), same_length(Keys, Distinct)
    ->  true
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    Xs-Pairs \== []-[],
    must_be(list, Options),
    (   \+ maplist(is_narrow, Keys)
    ->  list_to_fdset(Keys, Set),
        fdset_to_range(Set, Domain),
        Xs ins Domain,
        maplist(occurrences(Xs), Pairs)
    ;   memberchk(consistency(value), Options)
    ->  '$fd_post'(global_cardinality(Xs, Pairs, [consistency(value)]))
    ;   '$fd_post'(global_cardinality(Xs, Pairs))
    ),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        maplist(assignment_cost(Keys), Xs, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

pair_key(Pair, Key) :-
    (   Pair = Key-Count
    ->  must_be(integer, Key),
        must_be_operands([Count])
    ;   domain_error(gcc_pair, Pair)
    ).

occurrences(Xs, Key-Count) :-
    maplist(is_key(Key), Xs, Flags),
    sum(Flags, #=, Count).

is_key(Key, X, Flag) :- Flag #<==> X #= Key.

assignment_cost(Keys, X, Costs, Cost) :-
    element(Place, Keys, X),
    element(Place, Costs, Cost).
