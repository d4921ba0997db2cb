% The goal of a meta-call is one term, so each turn sees the changes that earlier ones made to its data.
tick(C) :- arg(1, C, N), M is N+1, nb_setarg(1, C, M), write(M).
tick(_, C) :- tick(C).
two.
two.
case(forall) :- forall(two, tick(count(0))).
case(forall_cond) :- forall((two, tick(count(0))), true).
case(forall_nested) :- forall(two, (true, \+ \+ tick(count(0)))).
case(forall_unify) :- forall(two, (X = count(0), tick(X))).
case(neg) :- \+ (two, tick(count(0)), fail).
case(plain) :- (two, tick(count(0)), fail ; true).
case(call) :- call((two, tick(count(0)), fail ; true)).
case(once) :- once((two, tick(count(0)), fail ; true)).
case(ignore) :- ignore((two, tick(count(0)), fail)).
case(not) :- not((two, tick(count(0)), fail)).
case(findall) :- findall(x, (two, tick(count(0))), _).
case(findall4) :- findall(x, (two, tick(count(0))), _, _).
case(bagof) :- bagof(x, (two, tick(count(0))), _).
case(aggr) :- aggregate_all(count, (two, tick(count(0))), _).
case(catch) :- catch((two, tick(count(0)), fail ; true), _, true).
case(scc) :- setup_call_cleanup(true, (two, tick(count(0)), fail ; true), true).
case(limit) :- (limit(3, (two, tick(count(0)))), fail ; true).
case(maplist) :- maplist([_]>>tick(count(0)), [a, b]).
case(closure) :- forall(two, call(tick(_), count(0))).
case(closure_data) :- forall(two, maplist(tick_for(count(0)), [a])).
case(member) :- forall(two, (member(C, [count(0)]), tick(C))).
case(grammar) :- forall(two, phrase(ticking(count(0)), [])).
case(qualified) :- forall(two, user:tick(count(0))).
case(setof) :- setof(x, Y^(two, tick(Y, count(0))), _).
case(own) :- exhaust((two, tick(count(0)))).
case(forall_in_own) :- exhaust(forall(two, tick(count(0)))).
case(findall_in_own) :- exhaust(findall(x, (two, tick(count(0))), _)).
case(forall_in_closure) :- maplist(forall(two), [tick(count(0))]).
case(forall_in_lambda) :- maplist([_]>>forall(two, tick(count(0))), [a]).
case(forall_in_variable) :- Goal = forall(two, tick(count(0))), call(Goal).
case(open_data) :- forall(member(X, [a, b]), (T = count(0, X), tick(T))).
case(nested) :- forall(two, findall(x, tick(count(0)), _)).
case(each_call) :- (two, forall(two, tick(count(0))), fail ; true).
tick_for(C, _) :- tick(C).
ticking(C) --> { tick(C) }.
:- meta_predicate exhaust(0).
exhaust(Goal) :- (Goal, fail ; true).
:- initialization((case(N), write(' '), writeln(N), fail ; true)).
:- initialization((two, tick(count(0)), fail ; nl)).
