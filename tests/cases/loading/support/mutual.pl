:- module(mutual, [from_mutual/1]).
:- use_module(outer).

from_mutual(M) :- context(M).
