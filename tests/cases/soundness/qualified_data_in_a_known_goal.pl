% A meta-argument keeps only its innermost module, also when its goal was unfolded from a closure.
:- meta_predicate north:given(:, ?).
north:given(X, X).

run(Goal) :- call(Goal).

main :-
    Cell = cell(0), setarg(1, Cell, 1),
    run(north:given(south:a, X)), writeq(X), nl,
    run(north:given(south:east:f(b), Y)), writeq(Y), nl,
    run(north:given(c, Z)), writeq(Z-Cell), nl.

:- initialization(main).
