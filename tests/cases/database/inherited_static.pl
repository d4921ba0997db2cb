% An assertion hides a static predicate of `user` only once it has run.
:- module(inner, []).
:- initialization(main, main).

user:kept(0).
user:hidden(0).

hide(Flag) :- ( Flag == kept -> assertz(kept(1)) ; assertz(hidden(1)) ).

main :- hide(hidden), kept(X), hidden(Y), writeln(X-Y).
