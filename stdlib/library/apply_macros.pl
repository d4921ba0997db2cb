% Programs load this to have maplist/N and its kin expanded. The compiler always does that.

:- module(apply_macros, []).
