% The pair is matched in place, and never built.
:- initialization((read(L), among(key-V, L), write(V))).
among(X, [X|_]).
among(X, [_|T]) :- among(X, T).

end_of_file.

among(A, [A|_]).
among(A, [_|B]) :-
    among(A, B).

'$run_1' :-
    read(A),
    '$among#1'(A, B),
    write(B).

'$among#1'([key - A|_], A).
'$among#1'([_|A], B) :-
    '$among#1'(A, B).

:- initialization('$run_1').
