% Checking types, and raising the standard errors.

:- module(error,
          [ must_be/2, is_of_type/2, type_error/2, domain_error/2, existence_error/2,
            existence_error/3, permission_error/3, instantiation_error/1,
            uninstantiation_error/1, representation_error/1, resource_error/1, syntax_error/1
          ]).

:- multifile has_type/2.
:- dynamic has_type/2.

type_error(Type, Term) :- throw(error(type_error(Type, Term), _)).
domain_error(Domain, Term) :- throw(error(domain_error(Domain, Term), _)).
existence_error(Kind, Term) :- throw(error(existence_error(Kind, Term), _)).
existence_error(Kind, Term, Container) :- throw(error(existence_error(Kind, Term, Container), _)).
permission_error(Action, Kind, Term) :- throw(error(permission_error(Action, Kind, Term), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Term) :- throw(error(uninstantiation_error(Term), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Fault) :- throw(error(syntax_error(Fault), _)).

must_be(Type, Term) :- ( is_of_type(Type, Term) -> true ; reject(Type, Term) ).

is_of_type(Type, Term) :-
    (   var(Type) -> instantiation_error(Type)
    ;   test(Type, Term) -> true
    ;   has_type(Type, Term) -> true
    ).

test(any, _).
test(acyclic, X) :- acyclic_term(X).
test(atom, X) :- atom(X).
test(atomic, X) :- atomic(X).
test(between(Low, High), X) :- in_range(Low, High, X).
test(boolean, X) :- ( X == true -> true ; X == false ).
test(callable, X) :- callable(X).
test(char, X) :- atom(X), atom_length(X, 1).
test(chars, X) :- test(list(char), X).
test(code, X) :- in_range(0, 0x10ffff, X).
test(codes, X) :- test(list(code), X).
test(compound, X) :- compound(X).
test(constant, X) :- atomic(X).
test(cyclic, X) :- cyclic_term(X).
test(encoding, X) :- test(oneof([ascii, iso_latin_1, octet, text, unicode_be, unicode_le, utf8]), X).
test(float, X) :- float(X).
test(ground, X) :- ground(X).
test(integer, X) :- integer(X).
test(list, X) :- is_list(X).
test(list(Type), X) :- is_list(X), all_of_type(X, Type).
test(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
test(negative_integer, X) :- integer(X), X < 0.
test(nonneg, X) :- integer(X), X >= 0.
test(nonvar, X) :- nonvar(X).
test(number, X) :- number(X).
test(oneof(Values), X) :- nonvar(X), \+ \+ memberchk(X, Values).
test(pair, X) :- nonvar(X), X = _-_.
test(positive_integer, X) :- integer(X), X > 0.
test(proper_list, X) :- is_list(X).
test(rational, X) :- integer(X).
test(stream, X) :- is_stream(X).
test(string, X) :- string(X).
test(symbol, X) :- atom(X).
test(text, X) :- ( ( atom(X) ; string(X) ; test(chars, X) ) -> true ; test(codes, X) ).
test(var, X) :- var(X).

known_type(Type) :-
    memberchk(Type,
              [ atom, atomic, between(_, _), boolean, callable, char, code, compound, constant,
                encoding, float, ground, integer, list, list(_), negative_integer, nonneg, nonvar,
                number, oneof(_), pair, positive_integer, proper_list, rational, stream, string,
                symbol, text
              ]).
known_type(Type) :- clause(has_type(Type, _), _).

in_range(Low, High, X) :-
    ( integer(Low), ( integer(High) ; High == inf ; High == infinite ) -> integer(X) ; number(X) ),
    X >= Low,
    ( High == infinite -> true ; X =< High ).

all_of_type([], _).
all_of_type([X|Xs], Type) :- is_of_type(Type, X), all_of_type(Xs, Type).

% Raises the error for a Term that is not of Type.
reject(var, Term) :- !, uninstantiation_error(Term).
reject(acyclic, Term) :- !, domain_error(acyclic_term, Term).
reject(cyclic, Term) :- !, domain_error(cyclic_term, Term).
reject(chars, Term) :- !, reject(list(char), Term).
reject(codes, Term) :- !, reject(list(code), Term).
reject(list_or_partial_list, Term) :- !, type_error(list, Term).
reject(list(Type), Term) :- is_list(Term), !, maplist(must_be(Type), Term).
reject(Type, _) :- \+ known_type(Type), !, existence_error(type, Type).
reject(Type, Term) :-
    ( could_become(Type, Term) -> instantiation_error(Term) ; type_error(Type, Term) ).

could_become(_, Term) :- var(Term).
could_become(list, Term) :- test(list_or_partial_list, Term).
could_become(list(_), Term) :- could_become(list, Term).
could_become(text, Term) :- \+ ground(Term).
could_become(ground, _).
could_become(oneof(_), Term) :- \+ ground(Term).
