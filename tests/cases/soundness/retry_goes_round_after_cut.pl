% A retry that can go round both with and without its choice point leaves none behind.
:- initialization(main).

swap_one([A, B|Rest], [B, A|Rest]) :- A > B, !.
swap_one([A|Rest], [A|Swapped]) :- swap_one(Rest, Swapped).

settle(List, Sorted) :- swap_one(List, Nearer), !, settle(Nearer, Sorted).
settle(Sorted, Sorted).

pick(0, _, []).
pick(N, [X|Xs], [X|Ys]) :- N > 0, M is N - 1, pick(M, Xs, Ys).
pick(N, [_|Xs], Ys) :- N > 0, pick(N, Xs, Ys).

main :-
    findall(S, settle([3, 1, 2], S), Sorted), print(Sorted), nl,
    findall(P, pick(2, [a, b, c], P), Picks), print(Picks), nl.
