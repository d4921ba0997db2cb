% It is determinate and not recursive.
:- initialization((grow(1))).
double(X, Y) :- Y is 2 * X.
grow(X) :- double(X, Y), grow(Y).

end_of_file.

double(A, B) :-
    B is 2 * A.

grow(A) :-
    B is 2 * A,
    grow(B).

'$run_1' :-
    grow(1).

:- initialization('$run_1').
