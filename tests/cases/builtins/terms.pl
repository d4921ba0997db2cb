% Inspecting, comparing, sorting and changing terms, at the edges.
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(compare(O, 1, 1.0)).
t(compare(O, 9007199254740993, 9007199254740992.0)).
t(compare(O, "a", a)).
t(compare(a, 1, 2)).
t(compare(1, 1, 2)).
t(functor(X, foo, -1)).
t(( functor(X, foo(a), 1) )).
t(( functor(X, foo(a), 0) )).
t(functor(X, 1.5, 1)).
t(functor(X, "a", 1)).
t(functor(X, "a", 0)).
t(functor(X, foo, a)).
t(( functor(f(), N, A) )).
t(( functor(f(a), f, a) )).
t(functor(X, [], 1)).
t(( functor(f(), N, A, T) )).
t(functor(a, N, A, T)).
t(functor(1, N, A, T)).
t(functor(X, a, 0, compound)).
t(functor(X, a, 0, callable)).
t(functor(X, a, 0, atom)).
t(functor(X, a, 0, T)).
t(functor(X, a, 1, T)).
t(functor(X, a, 1, atom)).
t(functor(X, 1, 0, T)).
t(functor(a, _, _, callable)).
t(functor(a, _, _, atomic)).
t(functor(X, a, 0, foo)).
t(( arg(-1, f(a), X) )).
t(( arg(a, f(a), X) )).
t(( arg(N, f(a, b), X) )).
t(arg(1, _, X)).
t(( arg(100000000000000000000000, f(a), X) )).
t(( arg(1.0, f(a), X) )).
t(( arg(N, f(), X) )).
t(( X=..[] )).
t(( X=..[f(a)] )).
t(( X=..[f(a), b] )).
t(( X=..[1, b] )).
t(( X=..[_, b] )).
t(( X=..[f|a] )).
t(( X=..foo )).
t(( f(a)=..foo )).
t(( f()=..L )).
t(( X=..[_] )).
t(( X=..["a"] )).
t(( f(a)=..[] )).
t(compound_name_arity(a, N, A)).
t(compound_name_arity(X, f, 0)).
t(compound_name_arity(X, 1, 1)).
t(compound_name_arity(X, f, -1)).
t(compound_name_arity(X, _, 1)).
t(compound_name_arity(X, f, _)).
t(compound_name_arguments(a, N, A)).
t(compound_name_arguments(X, f, [])).
t(compound_name_arguments(X, f, [a|_])).
t(compound_name_arguments(X, f, a)).
t(compound_name_arguments(X, 1, [a])).
t(compound_name_arguments(X, _, [a])).
t(( term_variables(f(X), foo) )).
t(( term_variables(f(X, Y), L, T) )).
t(( term_singletons(f(X, Y, X), L) )).
t(( nonground(f(a, X), V) )).
t(( unifiable(f(X, Y, Z), f(1, 2, X), L) )).
t(unifiable(X, Y, L)).
t(unifiable(X, X, L)).
t(unifiable(a, b, L)).
t(( ?=(X, Y) )).
t(( ?=(f(X, a), f(Y, b)) )).
t(( numbervars(f(X, Y), a, E) )).
t(( numbervars(f(X, Y), _, E) )).
t(( numbervars(f(X, Y), -1, E) )).
t(( numbervars(f(X, Y, X), 0, E, [singletons(true)]) )).
t(( numbervars(f(X), 0, E, [functor_name(v)]) )).
t(( put_attr(X, a, 1), numbervars(X, 0, E) )).
t(( put_attr(X, a, 1), numbervars(X, 0, E, [attvar(skip)]) )).
t(( numbervars(f(X, Y)) )).
t(( var_number('$VAR'(3), N) )).
t(( term_hash(f(_), H) )).
t(( setarg(0, f(a), b) )).
t(( setarg(2, f(a), b) )).
t(( setarg(-1, f(a), b) )).
t(( setarg(a, f(a), b) )).
t(setarg(1, a, b)).
t(( setarg(_, f(a), b) )).
t(setarg(1, _, b)).
t(( T=f(X), setarg(1, T, b) )).
t(( T=f(X), nb_setarg(1, T, b) )).
t(b_getval(nokey, X)).
t(nb_getval(nokey, X)).
t(( b_setval(f(a), 1) )).
t(nb_setval(_, 1)).
t(nb_setval(1, 1)).
t(nb_getval(_, X)).
t(b_setval(v, 1)).
t(nb_getval(v, X)).
t(b_getval(v, X)).
t(nb_current(v, X)).
t(( nb_setval(w, 1), nb_delete(w), nb_current(w, X) )).
t(nb_delete(zz)).
t(nb_current(1, X)).
t(flag(a, O, O+1)).
t(flag(a, O, O)).
t(( flag(f(x), O, foo) )).
t(( flag(f(y), O, O) )).
t(flag(_, O, 1)).
t(flag(1, O, 2.5)).
t(( flag(a, _, f(x)) )).
t(flag(1.5, O, 1)).
t(flag("s", O, 1)).
t(flag(a, _, _)).
t(get_flag(a, X)).
t(set_flag(a, 1+2)).
t(set_flag(a, "s")).
t(length(L, -1)).
t(length([a], -1)).
t(length([a|L], 0)).
t(length(a, N)).
t(length([a|b], N)).
t(length(L, a)).
t(length([a], a)).
t(length(L, 1.0)).
t(length([a|L], N)).
t(length(L, L)).
t(length([a|L], L)).
t(( L=[a|L], length(L, N) )).
t(length([a], 100000000000000000000000)).
t(length([a|b], 1)).
t(length([a|b], a)).
t(memberchk(a, L)).
t(memberchk(a, foo)).
t(memberchk(a, [b|foo])).
t(( L=[b|L], memberchk(a, L) )).
t(memberchk(a, [b|T])).
t(( '$skip_list'(N, [a, b|c], T) )).
t(sort(a, L)).
t(sort([a|_], L)).
t(sort([b, a], foo)).
t(msort([a|b], L)).
t(keysort([a], L)).
t(keysort([_], L)).
t(keysort([a-1|_], L)).
t(sort(1, @<, [a], L)).
t(sort(1, @<, [_], L)).
t(( sort(2, @<, [f(a)], L) )).
t(sort(-1, @<, [a], L)).
t(sort(0, foo, [a], L)).
t(sort(0, <, [2, 1, 1.0], L)).
t(sort(0, >=, [1, 2, 1.0], L)).
t(sort(0, _, [a], L)).
t(( sort(1, @>, [f(1, a), f(2, b), f(1, c)], L) )).
t(( sort(1, @>=, [f(1, a), f(2, b), f(1, c)], L) )).
t(( sort([1, 1], @<, [f(g(2)), f(g(1))], L) )).
t(sort(_, @<, [], L)).
t(( L=[b, a|L], sort(L, S) )).
t(( L=[b, a|L], msort(L, S) )).
t(sort(0, =<, [b, a], L)).
t(put_attr(a, b, c)).
t(put_attr(_, _, c)).
t(put_attr(_, 1, c)).
t(get_attr(a, b, X)).
t(get_attr(_, _, X)).
t(( put_attr(X, a, 1), get_attr(X, 1, Y) )).
t(del_attr(a, b)).
t(( put_attr(X, a, 1), put_attr(X, b, 2), put_attr(X, a, 3), get_attrs(X, A) )).
t(( put_attr(X, a, 1), del_attr(X, a), attvar(X) )).
t(get_attrs(_, A)).
t(put_attrs(a, b)).
t(( put_attr(X, a, Y), put_attr(Y, a, 1), term_attvars(f(X), L) )).
t(( put_attr(X, a, 1), X=@=Y )).
t(( put_attr(X, a, 1), put_attr(Y, a, 2), X=@=Y )).
t(( put_attr(X, a, 1), put_attr(Y, a, 1), X=@=Y )).
t(( f(X, Y)=@=f(Y, X) )).
t(( f(X, Y)=@=f(Y, Y) )).
t(( freeze(X, fail), subsumes_term(X, a) )).
t(( freeze(X, fail), unifiable(X, a, L) )).
t(( freeze(X, fail), ?=(X, a) )).
t(blob(a, T)).
t(blob([], T)).
t(blob("a", T)).
t(( is_most_general_term(f(_, _)) )).
t(is_most_general_term([_, _])).
t(is_most_general_term(a)).
t(is_most_general_term(_)).
t(is_most_general_term(1)).
t(is_most_general_term([])).
t(( copy_term([X], f(X, Y), V, T) )).
t(rational(1, N, D)).
t(same_term(1.0, 1.0)).
t(( same_term(f(a), f(a)) )).
t(same_term("a", "a")).
t(callable(a:1)).
t(callable("a")).
t(cyclic_term(a)).
t(( nb_setval(k, f(X)), nb_getval(k, Y) )).
t(( nb_setval(q, 1), (b_setval(q, 2), fail;nb_getval(q, X)) )).
t(( copy_term(f(X), Y), term_attvars(Y, L) )).
t(( T=f(a), duplicate_term(T, D), same_term(T, D) )).
t(( X=f(X, Y), numbervars(X, 0, E) )).
t(( X=f(X, Y), term_singletons(X, L) )).
t(( X=f(X), term_hash(X, H) )).
t(( X=f(X), unify_with_occurs_check(X, X) )).
t(( X=f(X), unify_with_occurs_check(Y, X) )).
t(( X=f(X), Y=f(Y), unify_with_occurs_check(X, Y) )).
t(sort(0, @>=, [], L)).
t(length(L, -100000000000000000000000)).
t(memberchk(a, [])).
t(( freeze(X, X==b), memberchk(X, [a, b]) )).
t(current_atom(a)).
t(current_atom(1)).
t(( term_size(f(a, g(b)), S) )).
t(( \+ \+ (variant_sha1(f(X, Y), A), variant_sha1(f(Y, X), B), variant_sha1(f(X, X), C), A==B, A\==C, atom_length(A, 40)) )).
t(( \+ \+ (X=f(X), Y=f(f(Y)), term_hash(X, H), term_hash(Y, H), integer(H)) )).
t(( \+ \+ (term_hash(f(a, 1.5, "s"), H), term_hash(f(a, 1.5, "s"), G), H==G) )).
t(( \+ \+ (term_hash(f(a), 1, 100, H), term_hash(f(_), 1, 100, G), H==G) )).

% One line for each goal: the goal, and the values of its variables in each solution or its error.
main :- forall(t(Goal), check(Goal)).

check(Goal) :-
    term_variables(Goal, Variables),
    catch(findall(Variables, limit(12, Goal), Outcome), error(Outcome, _), true),
    show(Goal), write(' ==> '), show(Outcome), nl.

show(Term) :-
    (   cyclic_term(Term)
    ->  write(cyclic)
    ;   \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), writeq(Copy) )
    ).
