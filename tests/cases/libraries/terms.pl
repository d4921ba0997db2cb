% library(occurs), library(terms), library(varnumbers) and some old names.
:- include(support/show).
a_to_b(a, b).
add_integer(X, S0, S) :- integer(X), S is S0 + X.
number_atom(X, N, N0, N) :- atom(X), N is N0 + 1.

check(sub_term(_, f(g(a),_))).
check(contains_var(X, f(g(X)))).
check(free_of_var(_, f(_))).
check(contains_term(g(_), f(g(a)))).
check(free_of_term(b, f(_))).
check(occurrences_of_term(a, f(a,_), _)).
check(occurrences_of_var(a, f(a,_), _)).
check(sub_term_shared_variables(f(X,Y), g(f(X,Y),Y), _)).
check(det(mapargs(succ, f(1,2), _))).
check(mapargs(succ, _, f(1,2))).
check(det(mapsubterms(a_to_b, f(a,[a],_,"a"), _))).
check(det(foldsubterms(add_integer, f(1,[2,_]), 0, _))).
check(det(foldsubterms(number_atom, f(a,g(b)), _, 0, _))).
check(same_functor(f(a), _, _, _)).
check(same_functor(_, g(1,2))).
check(subsumes_chk(f(_), f(a))).
check(subsumes(f(_), f(a))).
check(variant(f(X,X), f(_,_))).
check(det(term_subsumer(f(a,a,c), f(b,b,c), _))).
check(S-(term_factorized(f(g(h(1)),g(h(1)),k), S, _))).
check(varnumbers(f('$VAR'(1),'$VAR'(1),'$VAR'(0)), _)).
check(B-varnumbers_names(f('$VAR'('Foo')), _, B)).
check(max_var_number(f('$VAR'(3)), -1, _)).
check(abs(-3, _)).
check(genarg(_, f(a,b), _)).
check(concat_atom([a,b], -, _)).
check(merge([1,3], [1,2], _)).
