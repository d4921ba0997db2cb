% So it is compiled, and called by its name.
:- initialization((safe(0))).
safe(X) :- catch(( Y is 1 / X, write(Y) ), _, true), safe(X).

end_of_file.

safe(A) :-
    catch(user:'$safe/1#1'(_, A), _, true),
    safe(A).

'$run_1' :-
    safe(0).

'$safe/1#1'(A, B) :-
    A is 1/B,
    write(A).

:- initialization('$run_1').
