% Random numbers, and random choices from lists.

:- module(random, [
    random/1, random/3, random_between/3,
    maybe/0, maybe/1, maybe/2,
    random_member/2, random_select/3, random_permutation/2, random_perm2/4,
    random_subseq/3, random_numlist/4, randseq/3, randset/3,
    getrand/1, setrand/1
]).

random(X) :- X is random_float.

random(Low, High, X) :-
    (   integer(Low), integer(High)
    ->  X is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        X is Low + (High - Low) * random_float
    ).

random_between(Low, High, X) :-
    (   integer(Low), integer(High)
    ->  High >= Low,
        X is Low + random(High - Low + 1)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

maybe :- random(2) =:= 0.

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(K, N) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    (   K =< N
    ->  random(N) < K
    ;   domain_error(not_less_than_zero, N - K)
    ).

random_member(X, List) :-
    proper_length_of(List, Length),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, X).

random_select(X, List, Rest) :-
    (   is_list(Rest), \+ is_list(List)
    ->  length(Rest, Fewer),
        Length is Fewer + 1
    ;   proper_length_of(List, Length)
    ),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, X, Rest).

proper_length_of(List, Length) :-
    '$skip_list'(Length, List, Tail),
    (   Tail == []
    ->  true
    ;   must_be(list, List)
    ).

random_permutation(List, Permutation) :-
    (   is_list(Permutation), \+ is_list(List)
    ->  shuffle(Permutation, List)
    ;   must_be(list, List),
        shuffle(List, Permutation)
    ).

shuffle(List, Shuffled) :-
    with_random_keys(List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

with_random_keys([], []).
with_random_keys([X|Xs], [Key-X|Keyed]) :-
    Key is random_float,
    with_random_keys(Xs, Keyed).

random_perm2(A, B, X, Y) :-
    (   maybe
    ->  X = A, Y = B
    ;   X = B, Y = A
    ).

random_subseq(List, Chosen, Rest) :-
    (   is_list(Chosen), is_list(Rest), \+ is_list(List)
    ->  interleave(Chosen, Rest, List)
    ;   must_be(list, List),
        deal(List, Chosen, Rest)
    ).

deal([], [], []).
deal([X|Xs], Chosen, Rest) :-
    (   maybe
    ->  Chosen = [X|Others],
        deal(Xs, Others, Rest)
    ;   Rest = [X|Others],
        deal(Xs, Chosen, Others)
    ).

interleave(Xs, Ys, List) :-
    (   Xs = [X|MoreXs], Ys = [Y|MoreYs]
    ->  (   maybe
        ->  List = [X|More],
            interleave(MoreXs, Ys, More)
        ;   List = [Y|More],
            interleave(Xs, MoreYs, More)
        )
    ;   append(Xs, Ys, List)
    ).

random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(X, ( between(Low, High, X), random_float < Probability ), List).

randseq(K, N, List) :-
    randset(K, N, Set),
    shuffle(Set, List).

randset(K, N, Set) :-
    must_be(nonneg, K),
    must_be(integer, N),
    K =< N,
    (   K < N // 7
    ->  draw_until_distinct(K, N, [], Set)
    ;   sweep(K, N, [], Set)
    ).

% For a few of many: draws again as many as turned out to be repeats.
draw_until_distinct(K, N, Set0, Set) :-
    length(Set0, Size),
    (   Size =:= K
    ->  Set = Set0
    ;   Missing is K - Size,
        findall(X, ( between(1, Missing, _), X is 1 + random(N) ), Drawn, Set0),
        sort(Drawn, Set1),
        draw_until_distinct(K, N, Set1, Set)
    ).

% Selection sampling: each number is taken with the chance that leaves K in the end.
sweep(K, N, Set0, Set) :-
    Below is N - 1,
    (   K =:= 0
    ->  Set = Set0
    ;   random(N) < K
    ->  Fewer is K - 1,
        sweep(Fewer, Below, [N|Set0], Set)
    ;   sweep(K, Below, Set0, Set)
    ).

getrand(State) :- random_property(state(State)).

setrand(State) :- set_random(state(State)).
