% A predicate can be called by a name that the program never has as data.
:- initialization(main).

y1970 :- double(21, X), print(X), nl.
double(X, Y) :- Y is 2 * X.
keyed :- write(keyed), nl.

:- flag(keyed, _, 1).

main :-
    format_time(atom(Goal), "y%Y", 1000000), call(Goal),
    forall((current_flag(Key), atom(Key), Key @> key, Key @< kez), Key).
