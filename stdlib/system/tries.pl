% Tries: maps from terms, up to the names of their variables, kept as indexed facts.

:- module('$tries', [
    trie_new/1, trie_destroy/1, is_trie/1,
    trie_insert/2, trie_insert/3, trie_update/3, trie_delete/3, trie_lookup/3,
    trie_gen/2, trie_gen/3
]).

:- dynamic
    live/1,     % Number
    entry/4.    % Hash, Number, Key, Value

trie_new(Trie) :-
    flag('$tries', Number, Number + 1),
    Trie = '$trie'(Number),
    assertz(live(Number)).

trie_destroy(Trie) :-
    number_of(Trie, Number),
    retractall(live(Number)),
    retractall(entry(_, Number, _, _)).

is_trie(Trie) :-
    ground(Trie),
    Trie = '$trie'(Number),
    live(Number),
    !.

number_of(Trie, Number) :-
    (   is_trie(Trie)
    ->  Trie = '$trie'(Number)
    ;   must_be(nonvar, Trie),
        type_error(trie, Trie)
    ).

place(Trie, Key, Number, Hash) :-
    number_of(Trie, Number),
    variant_hash(Number-Key, Hash).

stored(Hash, Number, Key, Value) :-
    entry(Hash, Number, Stored, Value),
    Stored =@= Key,
    !.

removed(Hash, Number, Key, Value) :-
    clause(entry(Hash, Number, Stored, Found), true, Reference),
    Stored =@= Key,
    !,
    Value = Found,
    erase(Reference).

trie_insert(Trie, Key) :- trie_insert(Trie, Key, trienode).

trie_insert(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    (   stored(Hash, Number, Key, Old)
    ->  Old \=@= Value,
        permission_error(modify, trie_key, Key)
    ;   assertz(entry(Hash, Number, Key, Value))
    ).

trie_update(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    ignore(removed(Hash, Number, Key, _)),
    assertz(entry(Hash, Number, Key, Value)).

trie_delete(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    removed(Hash, Number, Key, Value).

trie_lookup(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    stored(Hash, Number, Key, Value).

trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    number_of(Trie, Number),
    entry(_, Number, Key, Value).
