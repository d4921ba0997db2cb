% A choice that portray/1 makes goes through the handlers in force.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

portray(mark) :- bit(B), B > 0, write(portrayed).

main :- forall(search(dibs(0, ( bit(_), print(mark), nl ))), true).
