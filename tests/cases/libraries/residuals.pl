% What freeze/2, dif/2 and when/2 leave waiting.
:- include(support/show).
left(Term, Copy-Goals) :- copy_term(Term, Copy, Goals).

check(R-(freeze(X, a), freeze(X, b), left(X, R))).
check(X/G-(freeze(X, a), freeze(X, b), frozen(X, G))).
check(X/G-(dif(X, a), frozen(X, G))).
check(R-(dif(f(X,Y), f(1,2)), left(X-Y, R))).
check(R-(dif(f(X,Y), f(1,2)), X = 1, left(Y, R))).
check(R-(dif(a, X), left(X, R))).
check(R-(dif(X, Y), Y = f(_), left(X-Y, R))).
check(R-(dif(X, a), dif(X, b), left(X, R))).
check(yes-(X = f(X), Y = f(f(Y)), dif(X, Y))).
check(yes-(dif(X, f(X)), X = f(X))).
check(R-(when(ground(X+Y), a), X = 1, left(Y, R))).
check(R-(when((nonvar(X) ; nonvar(Y)), a), left(X-Y, R))).
check(R-(when(?=(X, Y), a), left(X-Y, R))).
check(R-(when((nonvar(X), ground(Y)), a), X = 1, left(Y, R))).
check(when(foo, true)).
check(when((nonvar(_), foo), true)).
check(when((_ ; nonvar(_)), true)).
check(L-(when(nonvar(X), L = [1|T]), when(nonvar(X), (nonvar(L), T = [2])), X = go)).
check(S-(when(nonvar(X), S = woken), when(nonvar(Y), true), X = Y, var(S), Y = 1)).
check(R-(put_attr(X, tag, 1), left(X, R))).
check((put_attr(X, tag, 1), X = 1)).
check(N-(freeze(_, a), call_residue_vars((freeze(_, b), freeze(Y, true), Y = 1), Vs), length(Vs, N))).
