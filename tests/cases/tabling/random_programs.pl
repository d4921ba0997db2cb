% Pseudo-random Datalog programs over five binary relations, plain and with least costs. Each is
% queried in several modes, so that tables meet in components of every shape.
:- initialization(main).

:- table holds/3, cost(_, _, _, min).
:- dynamic fact/4, rule/2.

holds(P, X, Y) :- rule(P, Body), body(Body, X, Y).
holds(P, X, Y) :- fact(P, X, Y, _).

body(copy(Q), X, Y) :- holds(Q, X, Y).
body(flip(Q), X, Y) :- holds(Q, Y, X).
body(join(Q, R), X, Y) :- holds(Q, X, Z), holds(R, Z, Y).
body(both(Q, R), X, Y) :- catch(holds(Q, X, Y), never, true), holds(R, Y, _).

cost(P, X, Y, C) :- fact(P, X, Y, C).
cost(P, X, Y, C) :- rule(P, Body), body_cost(Body, X, Y, C).

body_cost(copy(Q), X, Y, C) :- cost(Q, X, Y, C).
body_cost(flip(Q), X, Y, C) :- cost(Q, Y, X, D), C is D + 1.
body_cost(join(Q, R), X, Y, C) :- cost(Q, X, Z, A), cost(R, Z, Y, B), C is A + B.
body_cost(both(Q, R), X, Y, C) :- cost(Q, X, Y, C), holds(R, Y, _).

below(N, X) :-
    nb_getval(seed, S0),
    S is (S0 * 1103515245 + 12345) mod 2147483648,
    nb_setval(seed, S),
    X is (S >> 12) mod N.

generate :-
    abolish_all_tables, retractall(fact(_, _, _, _)), retractall(rule(_, _)),
    forall(between(1, 9, _),
           ( below(5, P), below(6, X), below(6, Y), below(9, C), assertz(fact(P, X, Y, C)) )),
    forall(between(1, 9, _),
           ( below(5, P), below(5, Q), below(5, R), below(5, Kind),
             nth0(Kind, [copy(Q), flip(Q), join(Q, R), join(Q, R), both(Q, R)], Body),
             assertz(rule(P, Body)) )).

argument(X) :- below(12, N), ( N < 6 -> X = N ; true ).

query(Count-Total) :-
    below(5, P), argument(X), argument(Y),
    aggregate_all(count, holds(P, X, Y), Count),
    aggregate_all(sum(C), cost(P, X, Y, C), Total).

main :-
    nb_setval(seed, 1),
    forall(between(1, 80, _), ( generate, length(Results, 6), maplist(query, Results), writeln(Results) )).
