% References, records, declarations and questions about predicates.
:- initialization(main).

:- dynamic item/1, gone/1, cell/3, visited/1.
:- dynamic([listed/1, grammar//0]).
:- meta_predicate twice(0, ?).
twice(G, x) :- G, G.
fixed(1).
fixed(X) :- X > 2.
has(Head, Properties, Found) :- include([P]>>predicate_property(Head, P), Properties, Found).

t(static_clauses, H-B) :- H = fixed(_), clause(H, B).
t(builtin_is_private, no) :- clause(atom(_), _).
t(clause_by_reference, H-B) :- assertz((item(X) :- X > 1), R), clause(H, B, R), erase(R).
t(reference_by_clause, L) :- assertz(item(1)), assertz(item(2)), clause(item(1), true, R), erase(R), findall(X, item(X), L).
t(nth_clause, B) :- nth_clause(fixed(_), 2, R), clause(_, B, R).
t(bad_reference, no) :- erase(foo).
t(records, L) :- recordz(f(1), a), recorda(f(2), b, R), recordz(f, c), erase(R), findall(V, recorded(f(_), V), L).
t(record_instance, V) :- recordz(7, g(_), R), instance(R, V).
t(record_key, no) :- recordz(1.5, a).
t(abolish, no) :- assertz(gone(1)), abolish(gone/1), G = gone(_), call(G).
t(abolish_builtin, no) :- abolish(atom/1).
t(retract_static, no) :- retract(fixed(_)).
t(retract_unknown, no) :- retract(unheard_of(_)).
t(retract_is_local, no) :- elsewhere:retract(item(_)).
t(retractall_repeated, L) :-
    assertz(cell(1, 1, a)), assertz(cell(1, 2, b)), retractall(cell(X, X, _)), findall(V, retract(cell(_, _, V)), L).
t(two_argument_key, V) :-
    forall(( between(1, 30, X), between(1, 30, Y) ), ( V is X * Y, assertz(cell(X, Y, V)) )),
    assertz(cell(_, 5, any)), cell(7, 5, V).
t(deep_key, L) :-
    forall(between(1, 50, N), assertz(visited(at([N, 0])))), asserta(visited(at([_, 0]))),
    findall(x, visited(at([9, 0])), L).
t(declared, N/A) :- member(N, [listed, grammar, twice, absent]), current_predicate(N/A).
t(by_head, H) :- current_predicate(twice, H).
t(bad_indicator, no) :- current_predicate(f/f).
t(bad_declaration, no) :- dynamic(foo).
t(properties, F) :-
    member(H, [fixed(_), listed(_), atom(_), once(_), (_, _), absent]),
    has(H, [defined, dynamic, static, built_in], F).
t(counts, C-R) :- predicate_property(fixed(_), number_of_clauses(C)), predicate_property(fixed(_), number_of_rules(R)).
t(meta, S) :- member(H, [twice(_, _), findall(_, _, _), call(_, _)]), predicate_property(H, meta_predicate(S)).
t(body_keeps_its_module, B) :- assertz((elsewhere:head :- fixed(1))), clause(elsewhere:head, B).
t(asserted_single_sided, R) :- assertz((pick(f(X), Y) => Y = X)), G = pick(f(1), R), call(G).

main :-
    Labels = [ static_clauses, builtin_is_private, clause_by_reference, reference_by_clause,
               nth_clause, bad_reference, records, record_instance, record_key, abolish,
               abolish_builtin, retract_static, retract_unknown, retract_is_local,
               retractall_repeated, two_argument_key, deep_key, declared, by_head, bad_indicator,
               bad_declaration, properties, counts, meta, body_keeps_its_module,
               asserted_single_sided
             ],
    forall(member(Label, Labels), show(Label)).

% One line per check: the list of all its answers, or what it threw.
show(Label) :-
    catch(findall(R, t(Label, R), Out), error(Formal, _), Out = error(Formal)),
    \+ \+ ( numbervars(Out, 0, _), write(Label), write(': '), print(Out), nl ).
