% A goal that is a variable is called, so a cut in it is local.
:- initialization((read(G), twice(G))).
twice(Goal) :- Goal, Goal.

end_of_file.

twice(A) :-
    call(A),
    call(A).

'$run_1' :-
    read(A),
    twice(A).

:- initialization('$run_1').
