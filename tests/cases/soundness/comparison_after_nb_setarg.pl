% A comparison made for one clause says nothing of the next if its terms have changed since.
:- initialization(main).

size(E, small) :- E < 5.
size(E, large) :- E >= 5.

order(A, B, before) :- A @< B.
order(A, B, after) :- A @> B.

main :-
    E = 1 + 1,
    findall(S, ( size(E, S), nb_setarg(1, E, 9) ), Sizes), print(Sizes), nl,
    A = f(1),
    findall(O, ( order(A, f(2), O), nb_setarg(1, A, 3) ), Orders), print(Orders), nl.
