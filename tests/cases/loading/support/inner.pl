:- module(inner, [kept/1, hidden/1, op(200, xfy, ^^)]).
:- set_prolog_flag(double_quotes, codes).

term_expansion(twice(X), [X, X]).

twice(kept("a")).
hidden(inner).
