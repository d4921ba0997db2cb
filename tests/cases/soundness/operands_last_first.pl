% Operands are evaluated last first, and the sides of a comparison first first. The order shows in
% which error is raised, and in which random number goes where.
:- initialization(main).

difference(A, B, X) :- X is A - B.
nested(A, B, X) :- X is (A + 1) * 2 - B / 0.
power(A, B, C, X) :- X is powm(A, B, C).
less(A, B, C, D) :- A + B < C + D.
written(X) :- X is c - f(0).

show(Goal) :- catch(Goal, error(Error, _), ( print(Error), nl )).

drawn(X) :- X is random(1000000) - random(1000).
drawn_in_turn(X) :- B is random(1000), A is random(1000000), X is A - B.

main :-
    show(difference(a, b, _)),
    show(difference(a, _, _)),
    show(nested(a, 1, _)),
    show(power(a, b, c, _)),
    show(less(a, b, c, d)),
    show(less(1, 2, c, d)),
    show(written(_)),
    set_random(seed(7)), drawn(X),
    set_random(seed(7)), drawn_in_turn(Y),
    ( X == Y -> writeln(same_draws) ; writeln(other_draws) ).
