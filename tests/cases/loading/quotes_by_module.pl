% A module, or a unit of tests, neither inherits double_quotes nor hands it back.
:- set_prolog_flag(double_quotes, chars).
:- use_module(support/quoting).
:- in_module(Text), print(Text-"b"), nl.

:- begin_tests(outer).
:- print("c"), nl.
:- set_prolog_flag(double_quotes, atom).
:- begin_tests(inner).
:- print("d"), nl.
:- end_tests(inner).
:- print("e"), nl.
:- end_tests(outer).

:- initialization(( print("f"), nl )).
