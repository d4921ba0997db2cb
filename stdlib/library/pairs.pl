% Lists of Key-Value pairs.

:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2,
            transpose_pairs/2, map_list_to_pairs/3
          ]).

:- meta_predicate map_list_to_pairs(2, +, -).

% Whichever list is given drives the loop, so that none leaves a choice point.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip(Pairs, Keys, Values)
    ;   nonvar(Keys)
    ->  zip_keys(Keys, Values, Pairs)
    ;   zip_values(Values, Keys, Pairs)
    ).

unzip([], [], []).
unzip([K-V|Pairs], [K|Keys], [V|Values]) :- unzip(Pairs, Keys, Values).

zip_keys([], [], []).
zip_keys([K|Keys], [V|Values], [K-V|Pairs]) :- zip_keys(Keys, Values, Pairs).

zip_values([], [], []).
zip_values([V|Values], [K|Keys], [K-V|Pairs]) :- zip_values(Values, Keys, Pairs).

pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Keys]) :- pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-V|Pairs], [V|Values]) :- pairs_values(Pairs, Values).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Values]|Groups]) :-
    same_key(Pairs, K, Values, Rest),
    group_pairs_by_key(Rest, Groups).

same_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [K-V|More], K == Key
    ->  Values = [V|Others],
        same_key(More, Key, Others, Rest)
    ;   Values = [], Rest = Pairs
    ).

transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip_keys(Values, Keys, Flipped),
    keysort(Flipped, Transposed).

map_list_to_pairs(Function, Values, Pairs) :- with_keys(Values, Function, Pairs).

with_keys([], _, []).
with_keys([V|Values], Function, [K-V|Pairs]) :-
    call(Function, V, K),
    with_keys(Values, Function, Pairs).
