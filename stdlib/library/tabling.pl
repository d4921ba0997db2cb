% Older programs load this before using table/1, which is built in.

:- module(tabling, []).
