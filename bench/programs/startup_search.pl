% One constraint under a Tor search: what the two libraries add to start-up.
:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- initialization(main).

main :- [X, Y] ins 1..3, X #> Y, search(dbs(10, tor_label([X, Y]))), write(X-Y), nl.
