% Turning the clauses between begin_tests/1 and end_tests/1 into predicates and a list of them.

begin_tests(Unit) :- begin_tests(Unit, []).

begin_tests(Unit, Options) :-
    must_be(list, Options),
    unit_module(Unit, Module),
    catch('$enter_module'(Module), error(permission_error(_, _, _), _), permission_error(begin, open_unit, Unit)),
    assertz((Module:term_expansion(Term, Clauses) :- plunit:expand(Unit, Module, Term, Clauses))),
    ( unit(Unit, _, _) -> true ; compile_aux_clauses([plunit:unit(Unit, Module, Options)]) ).

end_tests(Unit) :-
    unit_module(Unit, Module),
    (   '$leave_module'(Module)
    ->  retractall(Module:term_expansion(_, _))
    ;   existence_error(open_unit, Unit)
    ).

unit_module(Unit, Module) :- must_be(atom, Unit), atom_concat(plunit_, Unit, Module).

expand(Unit, Module, Clause, [(Goal :- Body), plunit:test(Unit, Name, File:Line, Options, Goal)]) :-
    clause_parts(Clause, Head, Body),
    nonvar(Head),
    ( Head = test(Name) -> Written = [] ; Head = test(Name, Written) ),
    ( is_list(Written) -> maplist(test_option, Written, Options) ; test_option(Written, Only), Options = [Only] ),
    source_location(File, Line),
    term_variables(Head, Variables),
    unused_name(Module, Line, Predicate),
    Goal =.. [Predicate, Variables].

clause_parts(Clause, Head, Body) :-
    ( ( Clause = (Head :- Body) ; Clause = (Head => Body) ) -> true ; Head = Clause, Body = true ).

unused_name(Module, Line, Name) :-
    between(1, inf, Attempt),
    ( Attempt =:= 1 -> Suffix = [] ; Suffix = ['_', Attempt] ),
    atomic_list_concat([test_at_line_, Line|Suffix], Name),
    \+ current_predicate(Module:Name/1),
    !.

% Gives each option one spelling.
test_option(Written, Option) :-
    must_be(callable, Written),
    (   spelling(Written, Option) -> true
    ;   Written =.. [Comparison, _, _], memberchk(Comparison, [=, ==, =:=, =@=]) -> Option = true(Written)
    ;   is_option(Written) -> Option = Written
    ;   domain_error(test_option, Written)
    ).

spelling(true, true(true)).
spelling(false, fail).
spelling(error(Formal), throws(error(Formal, _))).
spelling(error(Formal, Context), throws(error(Formal, Context))).

is_option(Option) :-
    memberchk(Option,
              [ true(_), all(_), set(_), fail, throws(_), nondet, forall(_), condition(_), setup(_), cleanup(_),
                blocked(_), fixme(_), sto(_)
              ]).
