% Tabling among cuts, exceptions, negation and abolishing, and with unusual terms.
:- include('../libraries/support/show').

:- table ground_goal/0, guarded/1, fragile/1, outer/1, inner/1, counted/1, item/1, kinds/1.
:- table up/1, down/1, ring/2, branch/1, lonely/1, depth/2, frozen_call/1.
:- table both(_, min, max), first(first), last(last), least(po('<'/2)), total(sum), far(_, _, min).
:- dynamic armed/0.

ground_goal :- writeln(first_clause).
ground_goal :- writeln(second_clause).

guarded(X) :- catch(( guarded(Y), Y < 3, ( Y =:= 2 -> throw(two) ; X is Y + 1 ) ), two, X = 10).
guarded(0).

fragile(X) :- fragile(Y), Y < 5, X is Y + 1, ( X =:= 3, retract(armed) -> throw(midway) ; true ).
fragile(0).

outer(X) :- catch(inner(X), oops, X = caught).
outer(1).
inner(X) :- ( outer(Y), integer(Y), X = from(Y) ; throw(oops) ).

counted(N) :- flag(counted, N, N + 1).
item(X) :- member(X, [a, b, c]).
kinds(X) :- member(X, [1.5, 1.5, "s", "s", 1, 1.0, f(A, A), f(_, _), f(B, B), [x|_], 12345678901234567890]).

up(0).
up(N) :- down(M), M < 20000, N is M + 1.
down(N) :- up(M), N is M + 1.

ring(X, Y) :- Y is (X + 1) mod 60.
ring(X, Y) :- Z is (X + 1) mod 60, ring(Z, Y).

branch(X) :- ( branch(Y), once(member(Y, [0, 1, 2])), step(Y, X) ; X = 0 ).
step(Y, X) :- Y > 1, !, X = 7.
step(Y, X) :- X is Y + 1.

lonely(X) :- member(X, [a, z]), tnot(item(X)).
depth(N, D) :- ( N =:= 0 -> D = 0 ; M is N - 1, depth(M, E), D is E + 1 ).
frozen_call(_).

both(k, 1, 1). both(k, 2, 5). both(k, 0, 3).
first(1). first(2).
last(1). last(2). last(1).
least(2). least(1). least(3).
total(1). total(2). total(1).
far(X, Y, C) :- hop(X, Y, C).
far(X, Y, C) :- hop(X, Z, A), far(Z, Y, B), C is A + B.
hop(X, Y, C) :- member(K, [1, 5]), Y is (X * K + 1) mod 23, C is (X * Y) mod 5 + 1.

all(X, Goal, Sorted) :- findall(X, Goal, Xs), msort(Xs, Sorted).

check(ground_goal).
check(L-all(X, guarded(X), L)).
check((assertz(armed), fragile(_))).
check(L-all(X, fragile(X), L)).
check(L-all(X, outer(X), L)).
check(N-aggregate_all(count, kinds(_), N)).
check(L-all(X, ( item(X), abolish_all_tables, once(kinds(_)) ), L)).
check(A/B/C-(counted(A), counted(B), abolish_table_subgoals(counted(_)), counted(C))).
check(N-aggregate_all(count, up(_), N)).
check(N-aggregate_all(count, ring(0, _), N)).
check(L-all(X, branch(X), L)).
check(lonely(_)).
check(det(depth(20000, _))).
check(T-(freeze(X, true), catch(frozen_call(X), error(type_error(T, _), _), true))).
check(T-(X = f(X), catch(frozen_call(X), error(type_error(T, _), _), true))).
check(both(_, _, _)).
check(both(k, 0, _)).
check((first(_), last(_), least(_), total(_))).
check(L-all(Y-C, far(0, Y, C), L)).
