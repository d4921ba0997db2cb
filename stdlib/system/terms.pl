% The built-ins on terms, numbers and stacks that are written in Prolog.

:- module('$terms', [
    copy_term/4, copy_term_nat/4, numbervars/1, var_number/2, is_most_general_term/1,
    blob/2, rational/3, bounded_number/3, set_prolog_stack/2
]).

copy_term(Variables, Term, NewVariables, Copy) :-
    kept_variables(Variables, Term, Kept),
    copy_term_nat(Kept-Variables-Term, Kept-Renamed-Copied),
    term_variables(Variables, Old),
    term_variables(Renamed, New),
    copy_term(Old, New),
    NewVariables-Copy = Renamed-Copied.

copy_term_nat(Variables, Term, NewVariables, Copy) :-
    kept_variables(Variables, Term, Kept),
    copy_term_nat(Kept-Variables-Term, Kept-NewVariables-Copy).

% The variables of Term that are not among those to be renamed.
kept_variables(Variables, Term, Kept) :-
    term_variables(Variables, Renamed, Kept),
    term_variables(Variables-Term, All),
    Renamed = All.

numbervars(Term) :- numbervars(Term, 0, _).

var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

is_most_general_term(Term) :-
    callable(Term),
    (   is_list(Term)
    ->  Parts = Term
    ;   compound(Term)
    ->  Term \= [_|_],
        compound_name_arguments(Term, _, Parts)
    ;   Parts = []
    ),
    term_variables(Parts, Variables),
    Variables == Parts,
    term_attvars(Parts, []).

blob(Term, Type) :-
    atom(Term),
    (   Term == []
    ->  Type = reserved_symbol
    ;   Type = text
    ).

rational(Integer, Integer, 1) :- integer(Integer).

bounded_number(Low, High, Number) :-
    must_be(number, Number),
    (   number(Low), number(High)
    ->  Low < Number,
        Number < High
    ;   integer(Number)
    ->  Low is Number - 1,
        High is Number + 1
    ;   abs(Number) < inf,
        Low is nexttoward(Number, -inf),
        High is nexttoward(Number, inf)
    ).

% The stacks share one limit, and have nothing else to tune.
set_prolog_stack(Stack, Property) :-
    must_be(callable, Property),
    once(member(Stack, [global, local, trail])),
    (   Property = limit(Size)
    ->  Bytes is Size,
        set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).
