% Predicates with many clauses or deep heads, called in every mode.
:- initialization(main).

token(plus, [0'+|S], S).
token(arrow, [0'-, 0'>|S], S).
token(minus, [0'-|S], S).
token(word(while), [0'w, 0'h, 0'i, 0'l, 0'e|S], S).
token(word(long), [l, o, n, g, e, r, t, h, a, n, t, e, n|S], S).
token(digit(C), [C|S], S) :- integer(C), C >= 0'0, C =< 0'9.
token(end, [], []).

rewrite(neg(neg(X)), X).
rewrite(neg(and(X, Y)), or(neg(X), neg(Y))).
rewrite(neg(or(X, Y)), and(neg(X), neg(Y))).
rewrite(X, twice(f(X), g(X))) :- nonvar(X), X = and(Y, Y).
rewrite(and(X, or(Y, Z)), or(and(X, Y), and(X, Z))) :- !.
rewrite(or(X, X), X).
rewrite(neg(true), const(f(a), g(b))).
rewrite(X, X).

mark(a).
mark(X) :- nonvar(X), X = b.

first([X|_], f(X)) :- !.
first(_, none).

show(Name, Goal) :-
    findall(Goal, Goal, All),
    \+ \+ ( numbervars(All, 0, _), print(Name:All), nl ).

main :-
    forall(member(Text, [`+1`, `->`, `-x`, `while x`, `whale`, `7`, [], [_], [0'-|_], [l, o, n|_], _, other]),
           show(token, token(_, Text, _))),
    forall(member(Token, [minus, word(_), digit(0'3), none]), show(token, token(Token, _, []))),
    forall(( member(In, [neg(neg(p)), neg(_), neg(and(p, q)), and(A, A), and(p, _), or(p, _), neg(true), p, _]),
             member(Out, [_, or(_, _), or(neg(p), neg(_)), const(f(_), _), twice(_, g(_)), p]) ),
           show(rewrite, rewrite(In, Out))),
    forall(member(X, [_, a, b, c]), show(mark, mark(X))),
    forall(( member(L, [[1], [], _]), member(R, [_, f(_), f(2), none]) ), show(first, first(L, R))).
