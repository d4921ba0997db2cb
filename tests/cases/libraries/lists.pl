% library(lists), library(apply), library(pairs), library(yall) and predsort/3 in unusual modes.
:- include(support/show).
by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).
sum3(A, B, C, S0, S) :- S is S0 + A + B + C.
always(_, _).
lambda([X,Y]>>foo(X, Y)).

check(append(_, _, [1])).
check(append(_, [1])).
check(append([_,_], [1])).
check(append(a, _)).
check(det(append([[a],[],[b]], _))).
check(det(member(_, [1,2]))).
check(det(last([1,2], _))).
check(last(_, _)).
check(det(nth0(_, [a,b], _))).
check(nth0(-1, [a], _)).
check(nth0(a, [a], _)).
check(nth1(0, [a], _)).
check(nth0(-1, [a], _, _)).
check(nth1(0, [a], _, _)).
check(nth0(_, [a,b], _, _)).
check(nth1(_, _, x, [a,b])).
check(det(nth0(1, _, x))).
check(det(nth1(3, [a,b,c], _, _))).
check(det(select(_, [a,b], _))).
check(select(a, _, [b])).
check(select(_, [a,b], z, _)).
check(det(selectchk(a, [a,a], z, _))).
check(permutation(_, [1,2,3])).
check(permutation(_, _)).
check(permutation(a, _)).
check(permutation([1|_], [1,2])).
check(det(reverse(_, [1,2]))).
check(det(reverse([1,2], _))).
check(reverse([1,2], [_|_])).
check(det(flatten([a,[_,[b]]|_], _))).
check(flatten(a, _)).
check(flatten([[]], [[]])).
check(numlist(1, 0, _)).
check(numlist(a, 1, _)).
check(det(numlist(2, 4, _))).
check(max_member(_, [])).
check(det(max_member(_, [1,1.0,a,f(x)]))).
check(det(min_member(_, [2,1,1.0]))).
check(det(max_member(always, _, [2,1,3]))).
check(det(min_member(@>=, _, [2,1,3]))).
check(list_to_set([a|_], _)).
check(det(list_to_set([X,a,_,X,a], _))).
check(is_set([a|_])).
check(is_set([_,_])).
check(is_set([a,a])).
check(sum_list([a], _)).
check(det(max_list([1,2.5,2], _))).
check(det(min_list([3,1+1], _))).
check(det(delete([a,_,b], a, _))).
check(det(subtract([a,b,a], [a], _))).
check(det(union([a,b], [c,a], _))).
check(det(intersection([a,b], [b], _))).
check(proper_length([a|_], _)).
check(prefix(_, [a,b])).
check(det(clumped([_,_,a,a], _))).
check(det(sumlist([1,2], _))).
check(det(pairs_keys_values(_, [a], _))).
check(det(pairs_keys_values(_, _, [a]))).
check(pairs_keys_values(_, _, _)).
check(det(transpose_pairs([a-1,c-0,b-1], _))).
check(det(group_pairs_by_key([_-1,_-2], _))).
check(det(maplist(succ, [1,2], _))).
check(maplist(=(a), _)).
check(det(foldl(sum3, [1], [2], [3], 0, _))).
check(det(scanl(sum3, [1,1], [2,2], [3,3], 0, _))).
check(det(partition(compare(_), [], _, _))).
check(det(partition(integer, [1,a], _, _))).
check(det(convlist(atom_number, ['1',x], _))).
check(det(predsort(by_length, [ccc,a,bb,d,ee,ffff], _))).
check(predsort(nth0, [0,[]], _)).
check(det(apply(plus(1), [2,_]))).
check(X-(L = ([Y]>>(X = Y)), call(L, 1))).
check(X-(L = ({X}/[Y]>>(X = Y)), call(L, 1))).
check(X-(L = ({X}/plus(1,2)), call(L, X))).
check(X-(L = ([A,B]>>append(A, B)), call(L, [1], [2], X))).
check((L = (a>>true), call(L, 1))).
check((lambda(L), is_lambda(L))).
check(G-(lambda(L), lambda_calls(L, [1,2,3], G))).
