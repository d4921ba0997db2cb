% Option lists, whose elements are Name(Value) or Name = Value.

:- module(swi_option,
          [option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3]).

:- meta_predicate meta_options(1, :, -).

option(Option, Options) :-
    find(Option, Options, Found, _),
    Option = Found.

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

select_option(Option, Options, Rest) :-
    find(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

select_option(Option, Options, Rest, Default) :-
    (   find(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

% The first option with the name of Wanted, whatever its value.
find(Wanted, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Wanted, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Arity =:= 1,
        arg(1, Found, Value),
        selectchk(Name = Value, Options, Rest)
    ).

merge_options(New, Old, Merged) :-
    append(New, Old, All),
    maplist(canonical, All, Options),
    (   ( New == [] ; Old == [] )
    ->  Merged = Options
    ;   map_list_to_pairs(name_of, Options, Named),
        sort(1, @<, Named, Firsts),
        pairs_values(Firsts, Merged)
    ).

canonical(Option, Canonical) :-
    ( Option = (Name = Value) -> Canonical =.. [Name, Value] ; Canonical = Option ).

name_of(Option, Name) :- functor(Option, Name, _).

meta_options(IsMeta, Module:Options0, Options) :-
    maplist(qualify(IsMeta, Module), Options0, Options).

qualify(IsMeta, Module, Option0, Option) :-
    canonical(Option0, Canonical),
    (   Canonical =.. [Name, Value], call(IsMeta, Name)
    ->  Option =.. [Name, Module:Value]
    ;   Option = Option0
    ).
