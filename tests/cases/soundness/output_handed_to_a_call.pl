% A term that is both the clause's output and an argument of a later call has variables that the
% call can bind, also in a program that changes terms for good.
set(done).

run(Goal, 0) :- Goal = set(X), call(Goal), ( nonvar(X) -> writeln(bound(X)) ; writeln(unbound) ).
run(_, N) :- N > 0, M is N - 1, run(_, M).

main :- Cell = cell(0), nb_setarg(1, Cell, 1), run(_, 2), writeln(Cell).

:- initialization(main).
