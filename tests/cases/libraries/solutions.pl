% Collecting, aggregating and filtering solutions, and the reasons for a clean-up.
:- include(support/show).
reason(Goal, Reason) :-
    nb_setval(reason, none),
    ignore(catch(setup_call_catcher_cleanup(true, Goal, Why, nb_setval(reason, Why)), _, true)),
    nb_getval(reason, Reason).

check(det(bagof(X, member(X-_, [1-a,2-b,3-a]), _))).
check(L-bagof(X, member(X-_, [1-_,2-_,3-a]), L)).
check(L-bagof(X, A^B^member(X-_, [1-f(A),2-g(B),3-f(B)]), L)).
check(bagof(_, 1, _)).
check(bagof(X, member(X, [1]), foo)).
check(det(setof(X, Y^member(X-Y, [2-a,1-b,2-c]), _))).
check(setof(X, lists:(Y^member(X-Y, [2-a,1-b])), _)).
check(det(findnsols(2, X, member(X, [1,2,3,4]), _))).
check(findnsols(2, X, member(X, [f(_),"s",1.5]), _)).
check(findnsols(2, _, fail, _)).
check(findnsols(2, X, (member(X, [1,2]) ; fail), _)).
check(findnsols(-1, _, true, _)).
check(findnsols(2, X, between(1, 3, X), _, _)).
check(det(aggregate_all(max(X), member(X, [1+2,2]), _))).
check(det(aggregate_all(min(X), member(X, [2.5,3,1.5]), _))).
check(det(aggregate_all(sum(X), member(X, [1.5,1<<70]), _))).
check(aggregate_all(max(X), member(X, [a]), _)).
check(aggregate_all(max(_, w), fail, _)).
check(aggregate_all(min(X, W), member(X-W, [2-a,1-b,1-c]), _)).
check(aggregate_all(r(count,bag(X),min(X),max(X,w)), member(X, [2,1]), _)).
check(aggregate_all(r(count,sum(_)), fail, _)).
check(aggregate_all(foo, true, _)).
check(aggregate_all(_, true, _)).
check(aggregate_all(foo(1), true, _)).
check(aggregate_all(count, X, member(X, [a,a,b]), _)).
check(aggregate_all(bag(Y), X, member(X-Y, [b-1,a-2,a-2,a-1]), _)).
check(aggregate(count, member(_, [a,b,a]), _)).
check(aggregate(count, fail, _)).
check(aggregate(sum(N), K, member(K-N, [a-1,a-1,b-1]), _)).
check(Y-foreach(member(X, [1,2]), member(Y, [X,3,4]))).
check(Y-(foreach(member(X, [1,2]), dif(X, Y)), member(Y, [1,2,3]))).
check(free_variables(X^f(X,Y,_), Y, [], _)).
check(det(limit(2, between(1, inf, _)))).
check(limit(-1, true)).
check(limit(infinite, member(_, [a,b]))).
check(offset(-1, true)).
check(call_nth(true, 0)).
check(call_nth(true, a)).
check(det(call_nth(between(5, inf, _), 2))).
check(order_by([], true)).
check(order_by([a], true)).
check(X/Y-order_by([desc(X)], member(X-Y, [1-a,1-b,2-c]))).
check(X/L-group_by(X, Y, member(X-Y-_, [1-a-x,2-b-y,1-c-z]), L)).
check(X-distinct(X, member(X, [_,_,1,1.0,1]))).
check(X-reduced(member(X, [a,b,a]))).
check(N-aggregate_all(count, distinct(Y, (between(1, 3000, X), Y is X mod 700)), N)).
check(R-reason(true, R)).
check(R-reason(fail, R)).
check(R-reason(throw(x), R)).
check(R-reason(member(_, [1,2]), R)).
check(det(call_with_time_limit(60, member(_, [1,2])))).
check(call_with_time_limit(0, true)).
check(call_with_time_limit(0.05, (repeat, fail))).
check(time(member(_, [1,2]))).
check(time(fail)).
check(time(throw(x))).
