:- module(quoting, [in_module/1]).

in_module("a").
:- set_prolog_flag(double_quotes, codes).
