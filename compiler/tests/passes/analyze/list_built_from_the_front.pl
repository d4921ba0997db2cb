% Returning the list would make the last call an inner one.
:- initialization((read(A), glue(A, A, L), write(L))).
glue([], L, L).
glue([X|Xs], L, [X|Ys]) :- glue(Xs, L, Ys).

end_of_file.

'$startup_1'/0[]
glue/3[?r?] recursive
