% From '$VAR'(N) terms back to variables.

:- module(varnumbers,
          [numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

:- use_module(library(assoc)).
:- use_module(library(terms)).

numbervars(Term) :- numbervars(Term, 0, _).

varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :- foldsubterms(numbered(Start), Term, Copy, t, _).

numbered(Start, '$VAR'(Number), Var, Vars0, Vars) :-
    integer(Number),
    Number >= Start,
    named('$VAR'(Number), Var, Vars0, Vars).

varnumbers_names(Term, Copy, Bindings) :-
    foldsubterms(named, Term, Copy, t, Vars),
    assoc_to_list(Vars, Pairs),
    maplist(binding, Pairs, Bindings).

named('$VAR'(Name), Var, Vars0, Vars) :-
    ( get_assoc(Name, Vars0, Var) -> Vars = Vars0 ; put_assoc(Name, Vars0, Var, Vars) ).

binding(Name-Var, Name = Var).

max_var_number(Term, Start, Max) :- foldsubterms(higher, Term, Start, Max).

higher('$VAR'(Number), Max0, Max) :- integer(Number), Max is max(Max0, Number).
