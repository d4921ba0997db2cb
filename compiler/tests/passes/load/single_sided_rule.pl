% A `=>` rule tests its head without binding, and commits.
:- initialization((first([a], _))).
first([X|_], Y) => Y = X.

end_of_file.

first(A, B) :-
    nonvar(A),
    A = [C|_],
    !,
    B = C.
first(A, B) :-
    throw(error(existence_error(matching_rule, first(A, B)), context(first/2, _))).

'$run_1' :-
    first([a], _).

:- initialization('$run_1').
