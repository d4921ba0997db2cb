:- initialization(main).

main :- fd_domain([X, Y], 1, 3), X #> Y, fd_labeling([X, Y]), write(X-Y), nl.
