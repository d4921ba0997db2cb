% A module that asserts a predicate of `user` gets one of its own, unless it has called that first.
:- module(inner, []).
:- dynamic user:asserted/1, user:called/1, user:retracted/1, user:unseen/1, user:by_name/1.
:- dynamic user:mapped/1, user:interpreted/1, rule/0.
:- initialization(main, main).

user:called(0).
user:retracted(0).
user:unseen(0).
user:by_name(0).
user:mapped(0).
user:static(0).

step(1) :- assertz(asserted(1)), asserted(1).
step(2) :- called(0), assertz(called(1)).
step(3) :- retracted(X), retract(retracted(X)).
step(4) :- retract(unseen(0)).
step(5) :- assertz(static(1)), static(1).
step(6) :- Goal = by_name(_), call(other:Goal), assertz(other:by_name(1)).
step(7) :- maplist(mapped, [0]), findall(X, mapped(X), _), assertz(mapped(1)).
step(8) :- assertz((rule :- \+ interpreted(1), assertz(interpreted(1)))), rule.

main :-
    forall(between(1, 8, N), ( step(N) -> writeln(N-true) ; writeln(N-false) )),
    forall(member(Name, [asserted, called, retracted, unseen, static, by_name, mapped, interpreted]),
           ( findall(X, call(user:Name, X), Outer),
             findall(X, call(inner:Name, X), Inner),
             writeln(Name-Outer-Inner) )).
