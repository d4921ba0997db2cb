% Mapping over terms, and comparing their shapes.

:- module(terms,
          [ mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4, foldsubterms/5,
            same_functor/2, same_functor/3, same_functor/4, variant/2, subsumes/2, subsumes_chk/2,
            term_subsumer/3, term_factorized/3
          ]).

:- use_module(library(assoc)).

:- meta_predicate
    mapargs(2, ?, ?), mapsubterms(2, ?, ?), mapsubterms_var(2, ?, ?),
    foldsubterms(3, +, +, -), foldsubterms(4, +, ?, +, -).

mapargs(Goal, Term0, Term) :-
    same_functor(Term0, Term),
    arguments(Term0, Arguments0),
    arguments(Term, Arguments),
    maplist(Goal, Arguments0, Arguments).

arguments(Term, Arguments) :-
    ( compound(Term) -> compound_name_arguments(Term, _, Arguments) ; Arguments = [] ).

mapsubterms(Goal, Term0, Term) :-
    (   var(Term0) -> Term = Term0
    ;   call(Goal, Term0, Term) -> true
    ;   mapargs(mapsubterms(Goal), Term0, Term)
    ).

mapsubterms_var(Goal, Term0, Term) :-
    (   call(Goal, Term0, Term) -> true
    ;   var(Term0) -> Term = Term0
    ;   mapargs(mapsubterms_var(Goal), Term0, Term)
    ).

foldsubterms(Goal, Term, State0, State) :-
    (   nonvar(Term), call(Goal, Term, State0, State)
    ->  true
    ;   arguments(Term, Arguments),
        foldl(foldsubterms(Goal), Arguments, State0, State)
    ).

foldsubterms(Goal, Term0, Term, State0, State) :-
    (   var(Term0)
    ->  Term = Term0, State = State0
    ;   call(Goal, Term0, Term, State0, State)
    ->  true
    ;   same_functor(Term0, Term),
        arguments(Term0, Arguments0),
        arguments(Term, Arguments),
        foldl(foldsubterms(Goal), Arguments0, Arguments, State0, State)
    ).

same_functor(A, B) :- same_functor(A, B, _, _).

same_functor(A, B, Arity) :- same_functor(A, B, _, Arity).

same_functor(A, B, Name, Arity) :-
    (   compound(A) -> compound_name_arity(A, Name, Arity), compound_name_arity(B, Name, Arity)
    ;   compound(B) -> var(A), same_functor(B, A, Name, Arity)
    ;   nonvar(B) -> functor(B, Name, Arity), functor(A, Name, Arity)
    ;   functor(A, Name, Arity), functor(B, Name, Arity)
    ).

variant(A, B) :- A =@= B.

subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

% Plotkin's anti-unification: each distinct pair of differing subterms becomes one variable.
term_subsumer(A, B, General) :- generalise(A, B, Found, t, _), General = Found.

generalise(A, B, General, Seen0, Seen) :-
    (   A == B
    ->  General = A, Seen = Seen0
    ;   compound(A), compound(B), same_functor(A, B)
    ->  compound_name_arguments(A, Name, As),
        compound_name_arguments(B, Name, Bs),
        foldl(generalise, As, Bs, Generals, Seen0, Seen),
        compound_name_arguments(General, Name, Generals)
    ;   get_assoc(A-B, Seen0, General)
    ->  Seen = Seen0
    ;   put_assoc(A-B, Seen0, General, Seen)
    ).

term_factorized(Term, Skeleton, Substitutions) :-
    count_compounds(Term, t, Counts),
    assoc_to_list(Counts, Pairs),
    convlist(repeated, Pairs, Repeated),
    ord_list_to_assoc(Repeated, Names),
    abbreviate(Names, Term, Skeleton),
    maplist(substitution(Names), Repeated, Substitutions).

count_compounds(Term, Counts0, Counts) :-
    (   \+ compound(Term)
    ->  Counts = Counts0
    ;   get_assoc(Term, Counts0, _)
    ->  put_assoc(Term, Counts0, many, Counts)
    ;   put_assoc(Term, Counts0, one, Counts1),
        arguments(Term, Arguments),
        foldl(count_compounds, Arguments, Counts1, Counts)
    ).

repeated(Term-many, Term-_).

abbreviate(Names, Term, Short) :- mapsubterms(name_for(Names), Term, Short).

name_for(Names, Term, Var) :- get_assoc(Term, Names, Var).

substitution(Names, Term-Var, Var = Short) :- mapargs(abbreviate(Names), Term, Short).
