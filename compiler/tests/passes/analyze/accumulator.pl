% The last call passes the result straight on, so it can be returned.
:- initialization((total([1], 0, S), write(S))).
total([], S, S).
total([X|Xs], S0, S) :- S1 is S0 + X, total(Xs, S1, S).

end_of_file.

'$startup_1'/0[]
total/3[??r] recursive
