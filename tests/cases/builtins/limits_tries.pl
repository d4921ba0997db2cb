% Depth limits, tries, and the stand-ins for threads.
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(call_with_depth_limit(true, 10, R)).
t(call_with_depth_limit(fail, 10, R)).
t(( call_with_depth_limit(nat(X), 3, R) )).
t(( call_with_depth_limit(count(3), 10, R) )).
t(( call_with_depth_limit(count(3), 4, R) )).
t(( call_with_depth_limit(count(3), 3, R) )).
t(call_with_depth_limit(loop, 50, R)).
t(( call_with_depth_limit(path(a, c), 5, R) )).
t(( call_with_depth_limit(path(a, d), 5, R) )).
t(( call_with_depth_limit(first(X), 9, R) )).
t(( call_with_depth_limit(edge(X, Y), 0, R) )).
t(( call_with_depth_limit(edge(X, Y), 1, R) )).
t(call_with_depth_limit(_, 1, R)).
t(call_with_depth_limit(true, a, R)).
t(( in_trie([trie_insert(f(_), 1), trie_insert(f(a), 2), trie_lookup(f(_), V)]) )).
t(( in_trie([trie_insert(a, 1), trie_insert(a, 1)]) )).
t(( in_trie([trie_insert(a, 1), trie_insert(a, 2)]) )).
t(( in_trie([trie_update(a, 1), trie_update(a, 2), trie_gen(K, V)]) )).
t(( in_trie([trie_insert(a, 1), trie_delete(a, V), trie_insert(a, 3), trie_lookup(a, W)]) )).
t(( in_trie([trie_insert(a), trie_gen(K)]) )).
t(( in_trie([trie_lookup(a, V)]) )).
t(trie_lookup(a, b, C)).
t(is_trie(a)).
t(thread_self(X)).
t(( with_mutex(m, member(X, [1, 2])) )).
t(( notrace(member(X, [1, 2])) )).

nat(0).
nat(s(N)) :- nat(N).
count(0) :- !.
count(N) :- M is N - 1, count(M).
loop :- loop.
edge(a, b).
edge(b, c).
edge(b, a).
path(X, Y) :- edge(X, Y).
path(X, Z) :- edge(X, Y), path(Y, Z).
first(X) :- nat(X), X = s(_), !.

in_trie(Steps) :- trie_new(Trie), maplist(on_trie(Trie), Steps).
on_trie(Trie, Step) :- Step =.. [Name|Arguments], Goal =.. [Name, Trie|Arguments], call(Goal).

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
