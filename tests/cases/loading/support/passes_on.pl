% It exports two built-ins as if they were its own.
:- module(passes_on, [between/3, memberchk/2, own/0]).
own.
