% Tabling. The order of answers is not defined, so they are sorted or counted.

2 * Use ::= findall(Y, @ path(Digit, Y), L), msort(L, S), member(NewNum, S).
Use ::= findall(X - Y, @ path(X, Y), L), msort(L, NewList).
Use ::= findall(Y - C, @ cheapest(Digit, Y, C), L), msort(L, NewList).
Use ::= findall(N, @ reachable(N), L), msort(L, NewList).
Use ::= findall(N, @ even(N), L), msort(L, NewList).
Use ::= @ fib(Count, NewNum).
Use ::= ( @ path(Digit, Digit2) -> NewItem = yes ; NewItem = no ).
Use ::= ( @ tnot(path(Digit, Digit2)) -> NewItem = no ; NewItem = yes ).
Use ::= findall(x, tabled(Call), L), length(L, NewNum).
Use ::= findall(T, (tabled((Call, T = Item)), ground(T)), L), msort(L, NewList).
Use ::= findall(x, tabled((Goal, Goal2)), L), length(L, NewNum).
Use ::= abolish_all_tables.

arc(0, Digit).
arc(1, Digit).
arc(Digit, Digit2).
arc(Digit, 3).

:- table(path/2).
path(X, Z) :- path(X, Y), arc(Y, Z).
path(X, Y) :- arc(X, Y).
path(X, Z) :- arc(X, Y), Y > Digit, path(Y, Z).

:- table(cheapest(_, _, min)).
cheapest(X, Y, 1) :- arc(X, Y).
cheapest(X, Z, C) :- cheapest(X, Y, B), arc(Y, Z), C is B + Y + 1.

% Variables of several kinds are live across the call that suspends.
:- table(reachable/1).
reachable(Digit).
reachable(N) :- K is Num * 8, T = f(Item), reachable(M), T = f(_), ( M > K -> N is M - 1 ; N is (M + 2) mod 7 ).
reachable(N) :- onward(M), ( arc(M, N) -> true ; N = 5 ).

onward(N) :- arc(_, K), reachable(M), N is (M + K) mod 4.

:- table(even/1).
even(0).
even(N) :- odd(M), M < 6, N is M + 1.

:- table(odd/1).
odd(N) :- even(M), ( N is M + 1 ; N is M + 3 ).

:- table(fib/2).
fib(N, F) :- N < 2, !, F = Num.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.
