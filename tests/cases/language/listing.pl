% The layout of portray_clause/1 and listing/1.
:- initialization(main).

:- dynamic d/1, e/0, (+)/2, nt//0.
d(1).
d(A) :- foo(A, B, _), bar(B).

sample(C) :- member(C, [
    (:- a, b), (:- dynamic a/1), (a --> b, {d}, [e]), (a, g => b), (a :- \+ (b, c)), (a :- \+ (b ; c)),
    (a :- (b *-> c ; d)), (a :- ((b ; c) ; d)), (a :- (b, c), d), (a :- (b -> (c ; d) ; e, (f -> g))),
    (a :- (b -> c -> d ; e)), (a :- b -> c -> d), (m:a :- m:b), (a :- X, call(X)), (a :- \+ \+ b),
    (a :- forall(b, c), findall(X, (p(X), q), _), catch((a, b), _, (c ; d)), foo((a, b))),
    (a :- X = (-), X is - 1+2, X = (a :- b), X = {a, b}), +, (a, b), [1, 2], "s", _, (a :- {b, c}),
    (:- module(a, [b/1, c/2])), f('$VAR'(1), 'a\nb', _)
]).
sample((a :- foo(A, g(B), [A, B, A|x]), _ = [A, B, A], forall(member(A, _), (B, A)))) :-
    A = aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,
    B = bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb.
sample((a :- Goal)) :-
    between(60, 71, Length),
    format(atom(Long), "~*c", [Length, 0'x]),
    member(Goal, [f(Long, b), f(Long, b, c, d)]).

main :-
    forall(sample(Clause), portray_clause(Clause)),
    portray_clause(current_output, f(X, Y, Y), [variable_names(['Named' = X])]),
    Cyclic = f(Cyclic), portray_clause(Cyclic),
    listing(d/1), listing(e), listing([(+)/2, nt//0]),
    catch(listing(nothing), error(Error, _), ( print(Error), nl )).
