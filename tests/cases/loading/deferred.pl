% Directives that wait for start-up still see the program as far as it had been loaded.
:- dynamic fact/1.
facts :- findall(X, fact(X), L), writeln(L).

fact(1).
:- assertz(fact(2)), flag(runs, N, N + 1), writeln(first), facts.
fact(3).
:- facts.
:- retractall(fact(_)).
fact(4).
:- op(700, xfx, likes).
:- initialization((facts, writeq(a likes b), nl)).
:- flag(runs, N, N), writeln(N).
fact(5).
