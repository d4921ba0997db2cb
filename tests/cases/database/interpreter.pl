% Control constructs, cuts and wake-ups in asserted clauses and in goals built at run time.
:- initialization(main).

:- dynamic rule/1, self/1, count/3, wide/1.
n(1). n(2). n(3).

% The answers are the same whether the body is stored or called.
both(X, Body, Answers) :-
    retractall(rule(_)), assertz((rule(X) :- Body)), assertz(rule(last)),
    findall(Y, rule(Y), Answers), findall(X, ( true, Body ; X = last ), Called),
    ( Answers =@= Called -> true ; throw(error(differ(Answers, Called), _)) ).

is_det(Goal, Det) :- call_cleanup(Goal, Done = true), ( Done == true -> Det = det ; Det = nondet ), !.

chain([X], X = 1, X).
chain([X, Y|Xs], (Goal, n(1), X is Y + 1), X) :- chain([Y|Xs], Goal, _).

t(cut, L) :- both(X, (n(X), X > 1, !), L).
t(cut_in_branch, L) :- both(X, (n(X), ( X > 1, ! ; true )), L).
t(cut_in_then, L) :- both(X, (n(X), ( X > 1 -> ! ; true )), L).
t(cut_in_condition, L) :- both(X, ( n(X), !, X > 1 -> true ; X = no ), L).
t(cut_under_negation, L) :- both(X, (n(X), \+ (!, fail)), L).
t(cut_under_call, L) :- both(X, (n(X), call(!)), L).
t(cut_under_module, L) :- both(X, (n(X), user:!), L).
t(soft_cut, L) :- both(X-Y, ( n(X) *-> n(Y), Y > X ; X = no ), L).
t(soft_cut_else, L) :- both(X, ( n(4) *-> X = yes ; n(X) ), L).
t(nested_conditions, L) :- both(X-Y, (n(X), ( ( X = 1 -> fail ; n(Y), Y > X ) -> true ; X = 3 -> Y = top )), L).
t(first_bound_in_branch, L) :- both(X, (( Y = f(Z) ; Z = 2 ; true ), n(1), X = Y-Z), L).
t(test_then_bind, L) :- both(X, (( var(Y) -> Y = 1 ; Y = 2 ), n(Z), ( Z =:= Y -> X = same ; X is Z - Y )), L).
t(overflow, L) :- both(X, (Y = 1152921504606846975, ( X is Y + 1 ; X is Y * Y ; X is -7 mod 2 ; X is -7 // 2 )), L).
t(arithmetic_error, L) :- both(X, (Y = 0, X is 1 // Y), L).
t(unbound_comparison, L) :- both(X, ( X < 1 -> true ; true ), L).
t(boxed_constants, L) :- both(X, (X = f(1.5, "text", 123456789012345678901234567890, Y), Y = [0.25]), L).
t(wake_before_cut, L) :- both(X, (freeze(X, X > 1), n(X), !), L).
t(wake_before_test, L) :- both(Z, (freeze(X, Y = woken), X = 1, ( var(Y) -> Z = late ; Z = Y )), L).
t(wake_in_condition, L) :- both(Z, (dif(X, 1), ( X = 1 -> Z = equal ; Z = different )), L).
t(wake_with_choices, L) :- both(Y, (freeze(X, n(Y)), X = go), L).
t(wake_in_head, X) :- retractall(rule(_)), assertz((rule(1) :- !)), assertz(rule(2)), dif(X, 1), rule(X).
t(retracts_itself, X) :-
    assertz((self(X) :- retractall(self(_)), n(Y), forall(between(1, 1500, _), both(Z, n(Z), _)), X = f(Y))),
    self(X).
t(deep_recursion, N) :-
    assertz((count(N, N, 0) :- !)), assertz((count(I, N, S) :- J is I + 1, count(J, N, T), S is T + 1)),
    count(0, 200000, N).
t(many_variables, Last) :-
    length(Xs, 1500), chain(Xs, Goal, _), assertz((wide(S) :- Goal, sum_list(Xs, S))), wide(Last).
t(last_clause_is_det, A-B) :-
    retractall(rule(_)), assertz(rule(a)), assertz(rule(b)), is_det(rule(a), A), is_det(rule(_), B).
t(stored_form, B) :- retractall(rule(_)), assertz((rule(G) :- (n(1), G), ( n(2) | n(3) ))), clause(rule(_), B).
t(not_callable, no) :- assertz((rule(1) :- n(1), 2)).
t(cyclic_clause, no) :- X = f(X), assertz(rule(X)).

main :-
    Labels = [ cut, cut_in_branch, cut_in_then, cut_in_condition, cut_under_negation,
               cut_under_call, cut_under_module, soft_cut, soft_cut_else, nested_conditions,
               first_bound_in_branch, test_then_bind, overflow, arithmetic_error,
               unbound_comparison, boxed_constants, wake_before_cut, wake_before_test,
               wake_in_condition, wake_with_choices, wake_in_head, retracts_itself,
               deep_recursion, many_variables, last_clause_is_det, stored_form, not_callable,
               cyclic_clause
             ],
    forall(member(Label, Labels), show(Label)).

% One line per check: the list of all its answers, or what it threw.
show(Label) :-
    catch(findall(R, t(Label, R), Out), error(Formal, _), Out = error(Formal)),
    \+ \+ ( numbervars(Out, 0, _), write(Label), write(': '), print(Out), nl ).
