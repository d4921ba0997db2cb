% Seeded random numbers, and the errors of library(random).
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(X is random).
t(X is random(0)).
t(X is random(-1)).
t(set_random(foo)).
t(( set_random(seed(a)) )).
t(( set_random(foo(1)) )).
t(X is random(2.5)).
t(random_between(2, 1, X)).
t(random_between(a, 1, X)).
t(random(1, 1, X)).
t(random(2, 1, X)).
t(random(a, 1, X)).
t(random_member(X, [])).
t(random_member(X, foo)).
t(random_select(X, [], R)).
t(random_permutation(_, _)).
t(randseq(3, 2, L)).
t(maybe(2.0)).
t(( set_random(seed(111)), X is random(1000), Y is random_float )).
t(( set_random(seed(random)) )).
t(randset(3, 2, L)).
t(maybe(2, 1)).
t(random_permutation([a|_], L)).
t(random_member(X, _)).
t(random_select(X, L, R)).
t(random_between(1, 2.0, X)).
t(( set_random(seed(42)), findall(X, (between(1, 5, _), X is random(1000)), L) )).
t(( set_random(seed(42)), X is random_float, Y is random(2**100), Z is random(10**15) )).
t(( set_random(seed(-7)), X is random(100) )).
t(( set_random(seed(100000000000000000000000)), X is random(100) )).
t(( set_random(seed(1)), random(X), random(1, 100, Y), random(1.0, 5.0, Z), random_between(-5, 5, W) )).
t(( set_random(seed(2)), random_member(X, [a, b, c, d]), random_select(Y, [a, b, c, d], R), random_select(x, L, [a, b, c]) )).
t(( set_random(seed(3)), numlist(1, 10, L), random_permutation(L, P), random_subseq(L, S, R) )).
t(( set_random(seed(4)), randset(4, 10, A), randseq(4, 10, B) )).
t(( set_random(seed(4)), randset(4, 1000, A) )).
t(( set_random(seed(4)), randseq(6, 1000, B) )).
t(( set_random(seed(5)), randseq(5, 36, B) )).
t(( set_random(seed(5)), randseq(5, 42, B) )).
t(( set_random(seed(5)), randseq(5, 50, B) )).
t(( set_random(seed(6)), random_numlist(0.3, 1, 20, L) )).
t(( set_random(seed(7)), findall(X, (between(1, 20, X), maybe), L) )).
t(( set_random(seed(7)), findall(X, (between(1, 20, X), maybe(0.2)), L) )).
t(( set_random(seed(7)), findall(X, (between(1, 20, X), maybe(1, 3)), L) )).
t(( set_random(seed(8)), random_perm2(a, b, X, Y) )).
t(( \+ \+ (getrand(S), random(X), setrand(S), random(Y), X==Y) )).
t(( set_random(seed(9)), \+ \+ (forall(between(1, 2000, _), _ is random(7))), X is random(1000000) )).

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
