% Sets that survive backtracking. Terms that are variants count as one element.
%
% A set is nb_set(Buckets, Size), a hash table. A bucket is `[]` or entry(Hash, Key, Next).

:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, gen_nb_set/2, size_nb_set/2,
            nb_set_to_list/2
          ]).

:- include(hashing/buckets).

empty_nb_set(Set) :-
    ( var(Set) -> buckets(8, Buckets), Set = nb_set(Buckets, 0) ; Set = nb_set(_, 0) ).

add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).

add_nb_set(Key, Set, New) :-
    Set = nb_set(Buckets, Size0),
    hash(Key, Hash),
    bucket(Buckets, Hash, Index, Chain),
    (   in_chain(Chain, Hash, Key)
    ->  New = false
    ;   New = true,
        nb_setarg(Index, Buckets, entry(Hash, Key, [])),
        arg(Index, Buckets, Entry),
        nb_linkarg(3, Entry, Chain),
        Size is Size0 + 1,
        nb_setarg(2, Set, Size),
        ( functor(Buckets, _, Size) -> grow(Set, Buckets, Size) ; true )
    ).

in_chain(entry(H, K, Next), Hash, Key) :-
    ( H =:= Hash, K =@= Key -> true ; in_chain(Next, Hash, Key) ).

% Moves the entries to a larger table without copying their keys again.
grow(Set, Old, Size) :-
    Count is Size * 4,
    buckets(Count, Empty),
    nb_setarg(1, Set, Empty),
    arg(1, Set, New),
    Old =.. [_|Chains],
    maplist(relink(New), Chains).

relink(Buckets, Entry) :-
    (   Entry = entry(Hash, _, Next)
    ->  relink(Buckets, Next),
        bucket(Buckets, Hash, Index, Chain),
        nb_linkarg(3, Entry, Chain),
        nb_linkarg(Index, Buckets, Entry)
    ;   true
    ).

size_nb_set(nb_set(_, Size), Size).

gen_nb_set(Set, Key) :- nb_set_to_list(Set, Keys), member(Key, Keys).

nb_set_to_list(nb_set(Buckets, _), Sorted) :-
    Buckets =.. [_|Chains],
    foldl(chain_keys, Chains, Keys, []),
    sort(Keys, Sorted).

chain_keys([]) --> [].
chain_keys(entry(_, Key, Next)) --> [Key], chain_keys(Next).
