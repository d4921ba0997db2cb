% Which of two variables comes first is not defined, but every test agrees on it, and it lasts.
any(_).

by_tests(A, B, Order) :- ( A @< B -> Order = (<) ; A @> B -> Order = (>) ; Order = (=) ).
by_sorting(A, B, Order) :- msort([A, B], [First, _]), ( First == A -> Order = (<) ; Order = (>) ).

holds(Name, A, B) :-
    compare(Order, A, B),
    (   Order \== (=),
        \+ compare(Order, B, A),
        forall(any(_), by_tests(A, B, Order)),
        numlist(1, 1000, _),
        garbage_collect,
        by_sorting(A, B, Order)
    ->  writeln(Name-holds)
    ;   writeln(Name-changes)
    ).

case :- any(A), any(B), holds(after_inlined_calls, B, A).
case :- any(A), forall(any(B), holds(inside_forall, B, A)).
case :- forall(any(A-B), true), holds(after_forall, B, A).
case :- List = [A, _, B], any(List), holds(in_a_list, A, B).
case :- Term = f(g(A), B), any(Term), holds(nested, A, B).

:- initialization(forall(case, true)).
