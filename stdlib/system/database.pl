% The recorded database, and the queries about clauses that need nothing special.

:- module('$database',
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, current_key/1,
            nth_clause/3, source_file/2
          ]).

:- meta_predicate nth_clause(:, ?, -), source_file(:, ?).

:- dynamic '$record'/2.

recorda(Key, Value) :- key(Key, Stored), asserta('$record'(Stored, Value)).
recorda(Key, Value, Reference) :- key(Key, Stored), asserta('$record'(Stored, Value), Reference).

recordz(Key, Value) :- key(Key, Stored), assertz('$record'(Stored, Value)).
recordz(Key, Value, Reference) :- key(Key, Stored), assertz('$record'(Stored, Value), Reference).

recorded(Key, Value) :-
    ( var(Key) -> Stored = Key ; key(Key, Stored) ),
    '$record'(Stored, Value).

recorded(Key, Value, Reference) :-
    ( var(Key) -> Stored = Key ; key(Key, Stored) ),
    clause('$record'(Stored, Value), true, Reference).

current_key(Key) :-
    findall(Name/Arity, ( '$record'(Stored, _), functor(Stored, Name, Arity) ), Functors),
    sort(Functors, Distinct),
    member(Name/Arity, Distinct),
    functor(Key, Name, Arity).

% Only the name and the arity of a compound key count.
key(Key, _) :- var(Key), !, instantiation_error(Key).
key(Key, Stored) :- compound(Key), !, functor(Key, Name, Arity), functor(Stored, Name, Arity).
key(Key, Key) :- ( atom(Key) ; integer(Key) ), !.
key(Key, _) :- type_error(key, Key).

nth_clause(Module:Head, Number, Reference) :-
    ( nonvar(Reference) -> clause(Module:Known, _, Reference) ; Known = Head ),
    functor(Known, Name, Arity),
    functor(General, Name, Arity),
    findall(Each, clause(Module:General, _, Each), References),
    Head = General,
    (   nonvar(Reference)
    ->  once(nth1(Number, References, Reference))
    ;   nth1(Number, References, Reference)
    ).

source_file(Head, File) :-
    predicate_property(Head, file(Name)),
    absolute_file_name(Name, File).
