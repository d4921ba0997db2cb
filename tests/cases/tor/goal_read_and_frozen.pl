% A goal that is read at run time and frozen makes its choices under the handlers in force.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

main :-
    term_to_atom(X-Y-Goal, 'X-Y-freeze(X, bit(Y))'),
    forall(search(dbs(1, bit(Z))), writeln(Z)),
    call(Goal),
    findall(X-Y, search(dbs(1, bit(X))), Shallow), print(Shallow), nl,
    findall(X-Y, search(dibs(1, bit(X))), Calm), print(Calm), nl.
