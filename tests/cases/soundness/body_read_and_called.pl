% A body that clause/2 gives can be called, though the compiled clause no longer names its goals.
:- initialization(main).

double(X, Y) :- Y is X * 2.

doubles(Xs, Ys) :- maplist(double, Xs, Ys).

main :- clause(doubles([1, 2], Ys), Body), call(Body), print(Ys), nl.
