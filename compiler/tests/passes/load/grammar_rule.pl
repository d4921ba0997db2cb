% A grammar rule gains two arguments, and its terminals become unifications.
:- initialization((greeting(_, []))).
greeting --> [hello], name.
name --> [world].

end_of_file.

greeting(A, B) :-
    A = [hello|C],
    name(C, B).

name(A, B) :-
    A = [world|B].

'$run_1' :-
    greeting(_, []).

:- initialization('$run_1').
