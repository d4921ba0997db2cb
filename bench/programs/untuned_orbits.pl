% Moves four bodies under gravity in small steps, from 20 starting speeds, and prints where the first ends.
:- initialization(main).

bodies(Speed, [ body(1.0, v(1.0, 0.0), v(0.0, Speed)), body(100.0, v(0.0, 0.0), v(0.0, 0.0)),
                body(0.5, v(-3.0, 0.0), v(0.0, -5.75)), body(0.25, v(0.0, 7.0), v(-3.75, 0.0)) ]).

simulate(0, Bodies, Bodies) :- !.
simulate(N, Bodies0, Bodies) :- step(Bodies0, Bodies0, 0.0005, Bodies1), M is N - 1, simulate(M, Bodies1, Bodies).

step([], _, _, []).
step([body(Mass, v(X, Y), v(U, V))|Rest], All, Dt, [body(Mass, v(X1, Y1), v(U1, V1))|Moved]) :-
    pull(All, X, Y, 0.0, 0.0, Ax, Ay),
    U1 is U + Ax * Dt, V1 is V + Ay * Dt,
    X1 is X + U1 * Dt, Y1 is Y + V1 * Dt,
    step(Rest, All, Dt, Moved).

pull([], _, _, Ax, Ay, Ax, Ay).
pull([body(Mass, v(Px, Py), _)|Bodies], X, Y, Ax0, Ay0, Ax, Ay) :-
    Dx is Px - X, Dy is Py - Y,
    Square is Dx * Dx + Dy * Dy + 0.0001,
    Force is Mass / (Square * sqrt(Square)),
    Ax1 is Ax0 + Dx * Force, Ay1 is Ay0 + Dy * Force,
    pull(Bodies, X, Y, Ax1, Ay1, Ax, Ay).

ending(Trial, Place) :-
    Speed is 9.0 + Trial / 16.0,
    bodies(Speed, Bodies),
    simulate(8000, Bodies, [body(_, v(X, _), _)|_]),
    Place is truncate(X * 1000).

main :- findall(Place, (between(1, 20, Trial), ending(Trial, Place)), Places), write(Places), nl.
