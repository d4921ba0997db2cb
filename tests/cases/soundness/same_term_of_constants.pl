% Two evaluations of one constant are two terms.
:- initialization(main).

point(p(1, 2)).

main :- point(A), point(B), ( same_term(A, B) -> writeln(same) ; writeln(different) ).
