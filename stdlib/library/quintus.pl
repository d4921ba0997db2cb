% Predicates that programs written for Quintus Prolog expect.

:- module(quintus,
          [ abs/2, sign/2, floor/2, ceiling/2, round/2, sqrt/2, pow/3, log/2, log10/2, sin/2,
            cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3, genarg/3, simple/1, otherwise/0,
            prolog_flag/2, raise_exception/1, on_exception/3, mode/1
          ]).

:- meta_predicate on_exception(?, 0, 0).

abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sqrt(X, Y) :- Y is sqrt(X).
pow(X, Y, Z) :- Z is X ** Y.
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Z) :- Z is atan2(Y, X).

genarg(Index, Term, Argument) :- arg(Index, Term, Argument).

simple(Term) :- \+ compound(Term).

otherwise.

prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

raise_exception(Ball) :- throw(Ball).

on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).

% The compiler infers modes, and trusts no declared ones.
mode(_).
