% The directives inline/1 and no_inline/1, which the specializer reads.

:- module('$inlining', [inline/1, no_inline/1]).

:- meta_predicate inline(:), no_inline(:).

:- dynamic wish/4.

inline(Specs) :- must_be(acyclic, Specs), declare(Specs, user, always).

no_inline(Specs) :- must_be(acyclic, Specs), declare(Specs, user, never).

declare(Specs, Module, Wish) :-
    (   var(Specs) -> instantiation_error(Specs)
    ;   Specs == [] -> true
    ;   Specs = Inner:Rest -> must_be(atom, Inner), declare(Rest, Inner, Wish)
    ;   ( Specs = [First|Rest] ; Specs = (First, Rest) )
    ->  declare(First, Module, Wish),
        declare(Rest, Module, Wish)
    ;   Specs = Name/Arity -> remember(Module:Name, Arity, 0, Wish)
    ;   Specs = Name//Arity -> remember(Module:Name, Arity, 2, Wish)
    ;   type_error(predicate_indicator, Specs)
    ).

remember(Qualified, Written, Hidden, Wish) :-
    strip_module(Qualified, Module, Name),
    must_be(atom, Name),
    must_be(nonneg, Written),
    Arity is Written + Hidden,
    retractall(wish(Module, Name, Arity, _)),
    assertz(wish(Module, Name, Arity, Wish)).
