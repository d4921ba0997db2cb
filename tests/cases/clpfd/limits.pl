% Long expressions, cyclic ones, propagation that would not end, and long runs.
:- use_module(library(clpfd)).
:- initialization(main).

main :-
    length(Xs, 20000), Xs ins 0..1,
    foldl(add_left, Xs, 0, Left),
    try(left_deep, ( Left #= 20000, ground(Xs) )),
    foldl(add_right, Xs, 0, Right),
    try(right_deep, ( Right #= 0, ground(Xs) )),
    Cyclic = Cyclic + 1,
    catch(_ #= Cyclic, error(domain_error(Domain, _), _), writeln(Domain)),
    try(infinite_cycle, ( A #> B, B #> A, A #> 0 )),
    try(own_magnitude, ( C #> abs(C), C in -5..5 )),
    try(stopped, call_with_time_limit(0.2, ( [D,E] ins 0..1000000000000000, D #> E, E #> D ))),
    try(usable_afterwards, ( [F,G] ins 0..1, F #> G, F == 1 )),
    try(copy_has_no_solution, ( P #\ Q, P = Q, copy_term(P, R), label([R]) )),
    try(many_small_problems, count_down(30000)).

add_left(X, Sum, Sum + X).
add_right(X, Sum, X + Sum).

count_down(0) :- !.
count_down(N) :- M #>= 0, M + 1 #= Next, Next = N, count_down(M).

try(Name, Goal) :-
    catch(( \+ Goal -> R = no ; R = yes ), Ball, functor(Ball, R, _)),
    format("~w: ~q~n", [Name, R]).
