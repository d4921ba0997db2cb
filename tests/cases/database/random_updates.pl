% Random updates made in the middle of nested searches. Every answer, in order, goes into a checksum.
:- initialization(main).

:- dynamic p/3.

draw(Bound, Value) :-
    nb_getval(seed, Old), New is (Old * 1103515245 + 12345) mod 2147483648, nb_setval(seed, New),
    Value is (New >> 8) mod Bound.

note(Number) :- nb_getval(sum, Old), New is (Old * 31 + Number) mod 1000000007, nb_setval(sum, New).

% One in Odds is left unbound.
argument(Odds, Term) :- draw(Odds, Roll), ( Roll =:= 0 -> true ; draw(6, Kind), draw(4, N), shape(Kind, N, Term) ).
shape(0, N, N).
shape(1, N, Atom) :- nth0(N, [a, b, c, []], Atom).
shape(2, N, Float) :- Float is N + 0.5.
shape(3, N, f(N, Inner)) :- argument(6, Inner).
shape(4, N, [N, x]).
shape(5, N, Big) :- Big is 2 ** 70 + N.

pattern(Odds, p(A, B, _)) :- argument(Odds, A), argument(Odds, B).
new(Head) :- pattern(12, Head), flag(serial, N, N + 1), arg(3, Head, N).
seen(p(_, _, N)) :- note(N).

act(Depth) :- draw(20, Roll), act(Roll, Depth).
act(Roll, _) :- Roll < 6, !, new(Head), assertz(Head).
act(Roll, _) :- Roll < 10, !, new(Head), asserta(Head).
act(Roll, _) :- Roll < 13, !, pattern(2, Head), ( retract(Head) -> seen(Head) ; true ).
act(13, _) :- !, pattern(1000, Head), retractall(Head).
act(14, _) :- !, pattern(2, Head), forall(Head, seen(Head)).
act(_, 0) :- !.
act(Roll, Depth) :-
    pattern(3, Head), search(Roll, Head, Goal), Inner is Depth - 1,
    ( call(Goal), seen(Head), act(Inner), act(Inner), draw(4, 0) -> true ; true ).

search(15, Head, retract(Head)) :- !.
search(16, Head, clause(Head, true)) :- !.
search(_, Head, Head).

round(Seed) :-
    nb_setval(seed, Seed), nb_setval(sum, 0), retractall(p(_, _, _)),
    Steps is Seed * 40, forall(between(1, Steps, _), act(3)),
    forall(p(_, _, N), note(N)), aggregate_all(count, p(_, _, _), Count),
    nb_getval(sum, Sum), writeln(Seed-Count-Sum).

main :- forall(between(1, 12, Seed), round(Seed)).
