% Hash tables that are changed in place, and changed back on backtracking.
%
% A table is hashtable(Buckets, Size). A bucket is `[]` or slot(Hash, Key, value(Value), Next).
% The value has a wrapper since setarg/3 on an unbound argument would bind it.

:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_gen/3, ht_put/3, ht_put/5,
            ht_put_new/3, ht_update/4, ht_del/3, ht_pairs/2, ht_keys/2
          ]).

:- include(hashing/buckets).

ht_new(hashtable(Buckets, 0)) :- buckets(8, Buckets).

ht_is_hashtable(Table) :- nonvar(Table), Table = hashtable(_, _).

ht_size(Table, Size) :- parts(Table, _, Size).

parts(Table, Buckets, Size) :-
    (   ht_is_hashtable(Table) -> Table = hashtable(Buckets, Size)
    ;   var(Table) -> instantiation_error(Table)
    ;   type_error(hashtable, Table)
    ).

ht_get(Table, Key, Value) :- find(Table, Key, _, slot(_, _, value(Value), _)).

ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    find(Table, Key, Hash, Slot),
    (   Slot == []
    ->  Old = IfNew,
        add(Table, Hash, Key, Value)
    ;   replace(Slot, Old, Value)
    ).

ht_put_new(Table, Key, Value) :- find(Table, Key, Hash, []), add(Table, Hash, Key, Value).

ht_update(Table, Key, Old, New) :- find(Table, Key, _, Slot), replace(Slot, Old, New).

replace(Slot, Old, New) :- Slot = slot(_, _, value(Old), _), setarg(3, Slot, value(New)).

% Slot is the key's own, or `[]` if it has none.
find(Table, Key, Hash, Slot) :-
    parts(Table, Buckets, _),
    ( var(Key) -> instantiation_error(Key) ; true ),
    hash(Key, Hash),
    bucket(Buckets, Hash, _, Chain),
    in_chain(Chain, Hash, Key, Slot).

in_chain(Chain, Hash, Key, Slot) :-
    (   Chain = slot(H, K, _, Next), \+ ( H =:= Hash, K == Key )
    ->  in_chain(Next, Hash, Key, Slot)
    ;   Slot = Chain
    ).

add(Table, Hash, Key, Value) :-
    Table = hashtable(Buckets, Size0),
    link(Buckets, Hash, Key, value(Value)),
    Size is Size0 + 1,
    setarg(2, Table, Size),
    ( functor(Buckets, _, Size) -> grow(Table, Buckets, Size) ; true ).

link(Buckets, Hash, Key, Wrapped) :-
    bucket(Buckets, Hash, Index, Chain),
    setarg(Index, Buckets, slot(Hash, Key, Wrapped, Chain)).

grow(Table, Old, Size) :-
    Count is Size * 4,
    buckets(Count, New),
    Old =.. [_|Chains],
    maplist(relink(New), Chains),
    setarg(1, Table, New).

relink(_, []).
relink(Buckets, slot(Hash, Key, Wrapped, Next)) :-
    link(Buckets, Hash, Key, Wrapped),
    relink(Buckets, Next).

ht_del(Table, Key, Value) :-
    find(Table, Key, Hash, slot(_, _, value(Value), _)),
    Table = hashtable(Buckets, Size0),
    bucket(Buckets, Hash, Index, Chain),
    without(Chain, Key, Others),
    setarg(Index, Buckets, Others),
    Size is Size0 - 1,
    setarg(2, Table, Size).

without(slot(Hash, K, Wrapped, Next), Key, Others) :-
    (   K == Key
    ->  Others = Next
    ;   without(Next, Key, Rest),
        Others = slot(Hash, K, Wrapped, Rest)
    ).

ht_gen(Table, Key, Value) :-
    (   ground(Key)
    ->  ht_get(Table, Key, Value)
    ;   entries(Table, Pairs),
        member(Key-Value, Pairs)
    ).

ht_keys(Table, Keys) :- entries(Table, Pairs), pairs_keys(Pairs, Keys).

ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs),
        ht_new(Table),
        maplist(put_pair(Table), Pairs)
    ;   entries(Table, Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).

entries(Table, Sorted) :-
    parts(Table, Buckets, _),
    Buckets =.. [_|Chains],
    foldl(chain_pairs, Chains, Pairs, []),
    keysort(Pairs, Sorted).

chain_pairs([]) --> [].
chain_pairs(slot(_, Key, value(Value), Next)) --> [Key-Value], chain_pairs(Next).
