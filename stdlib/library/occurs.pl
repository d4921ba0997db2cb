% Finding and counting subterms. The _term predicates match by unification, the _var ones by `==`.

:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, sub_term_shared_variables/3
          ]).

sub_term(Term, Term).
sub_term(Sub, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Sub, Argument).

sub_var(Sub, Term) :- contains_var(Sub, Term).

contains_term(Sub, Term) :- ( sub_term(Sub, Term) -> true ).

contains_var(Sub, Term) :- ( identical_sub_term(Sub, Term) -> true ).

identical_sub_term(Sub, Term) :- sub_term(Found, Term), Found == Sub.

free_of_term(Sub, Term) :- \+ sub_term(Sub, Term).

free_of_var(Sub, Term) :- \+ identical_sub_term(Sub, Term).

occurrences_of_term(Sub, Term, Count) :- aggregate_all(count, sub_term(Sub, Term), Count).

occurrences_of_var(Sub, Term, Count) :- aggregate_all(count, identical_sub_term(Sub, Term), Count).

sub_term_shared_variables(Sub, Term, Shared) :-
    term_variables(Sub, Vars),
    include(also_outside(Sub, Term), Vars, Found),
    sort(Found, Shared).

also_outside(Sub, Term, Var) :-
    occurrences_of_var(Var, Sub, Inside),
    occurrences_of_var(Var, Term, Overall),
    Overall > Inside.
