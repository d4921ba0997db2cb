% A directive that needs nothing outside runs at once, and its clauses stay.
:- initialization((square(2, _))).
:- dynamic square/2.
:- forall(between(1, 2, N), ( S is N * N, assertz(square(N, S)) )).

end_of_file.

:- dynamic(square/2).

'$run_1' :-
    square(2, _).

square(1, 1).
square(2, 4).

:- initialization('$run_1').
