:- module(outer, [from_outer/1, context/1]).
:- reexport(inner, except([hidden/1 as renamed])).
:- use_module(mutual).

from_outer(X) :- from_mutual(X).
context(M) :- context_module(M).
