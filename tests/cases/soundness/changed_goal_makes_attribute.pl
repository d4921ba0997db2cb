% A goal that is put into another by setarg/3 has its effects.
:- initialization(main).

swap_in(Goals, Goal) :- setarg(1, Goals, Goal), call(Goals).

small(1).
small(2).

main :- swap_in(( true, true ), freeze(X, X > 1)), forall(small(X), writeln(X)).
