% The array of chains under a hash table. An empty chain is `[]`.

buckets(Count, Buckets) :-
    length(Chains, Count),
    maplist(=([]), Chains),
    Buckets =.. [buckets|Chains].

% Terms that are variants have the same hash.
hash(Key, Hash) :-
    (   ground(Key)
    ->  term_hash(Key, Hash)
    ;   copy_term_nat(Key, Copy),
        numbervars(Copy, 0, _),
        term_hash(Copy, Hash)
    ).

bucket(Buckets, Hash, Index, Chain) :-
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1,
    arg(Index, Buckets, Chain).
