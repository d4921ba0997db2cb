% A program that builds no goals can still have one called from a format, which undoes its bindings.
:- initialization(main).

greet(Name) :- write(hello(Name)).
goals(X, [greet(world), (freeze(X, write(woken)), X = 1)]).

main :- goals(X, Goals), format("~@ ~@~n", Goals), ( var(X) -> write(unbound) ; write(X) ), nl.
