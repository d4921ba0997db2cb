% Loops whose arguments keep one type, which the compiler infers, and the edges of those types.
:- initialization(main).

halve(0, X, X) :- !.
halve(N, X, R) :- Y is X / 2 + 0.25, M is N - 1, halve(M, Y, R).

grow(X, N, R) :- ( N =:= 0 -> R = X ; Y is X * X, M is N - 1, grow(Y, M, R) ).

swap(0, A, B, A-B) :- !.
swap(N, A, B, R) :- C is A - B, M is N - 1, swap(M, B, C, R).

% The float is saved in a choice point, in a frame and in a term.
steps(X, X).
steps(X, R) :- X < 2.0, Y is X + 0.5, steps(Y, R).
trace_of(0, _, []) :- !.
trace_of(N, X, [X, Y|Xs]) :- Y is X * 1.5, noop(Y), M is N - 1, trace_of(M, Y, Xs).
noop(_).
noop(_) :- fail.

series(K, N, Sign, S0, S) :-
    (   K > N -> S = S0
    ;   S1 is S0 + Sign / (2 * K + 1), Next is -Sign, J is K + 1, series(J, N, Next, S1, S)
    ).

matches(X, Kind) :- Y is X * 2.0, kind(Y, Kind).
kind(1.0, one).
kind(1, integer).
kind(X, same) :- Z is X + 0.0, X == Z, X = Z.
kind(X, float) :- float(X).

% An integer stays an integer, but not a small one.
double(0, X, X) :- !.
double(N, X, R) :- Y is X * 2, M is N - 1, double(M, Y, R).
scaled(N, R) :- double(N, 1, X), R is (X + 1) * 0.5.
residue(N, R) :- double(N, -3, X), Y is X mod 1000, Z is X /\ 255, digits(Y, Z, R).
digits(0, _, zero) :- !.
digits(Y, Z, R) :- R is Y * 1000 + Z // 2.

% One caller passes integers and another floats.
sum_to(0, S, S) :- !.
sum_to(N, S0, S) :- S1 is S0 + N, M is N - 1, sum_to(M, S1, S).

never(_) :- fail.
rebuilt(Term, New) :- functor(Term, Name, Arity), functor(New, Name, Arity).

show(Goal) :- catch(forall(Goal, (numbervars(Goal, 0, _), print(Goal), nl)), error(E, _), (print(E), nl)).
answer(X) :- print(X), nl.

main :-
    halve(100000, 1.0e10, A), answer(A),
    grow(1.5, 4, B), answer(B),
    catch((grow(1.5, 40, C), answer(C)), error(E, _), answer(E)),
    swap(20, 0.5, 0.25, D), answer(D),
    findall(R, steps(0.0, R), Rs), answer(Rs),
    trace_of(3, 1.0, Xs), answer(Xs),
    series(0, 1000, 1.0, 0.0, S), answer(S),
    findall(K, matches(0.5, K), Ks), answer(Ks),
    scaled(3, F), scaled(70, G), answer(F/G),
    residue(5, H), residue(90, I), answer(H/I),
    sum_to(10, 0, J), sum_to(10, 0.5, L), answer(J/L),
    ( never(_), answer(unreachable) ; answer(failed) ),
    forall(member(T, [f(a, b), atom, 3, [x]]), show(rebuilt(T, _))),
    show(( functor(Wide, w, 300), arg(300, Wide, last), arg(300, Wide, Last), answer(Last), fail )).
