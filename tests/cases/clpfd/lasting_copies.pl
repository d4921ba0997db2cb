% A copy that outlives backtracking keeps its constraints, however it is next used.
:- use_module(library(clpfd)).
:- initialization(main).

kept(Term, Goal, Copy) :-
    Box = box(none),
    forall(Goal, nb_setarg(1, Box, Term)),
    length(Others, 5), Others ins 20..30,
    garbage_collect,
    arg(1, Box, Copy).

ordered(Pair) :- kept(A-B, ( [A, B] ins 1..4, A #< B ), Pair).

show(Variable) :- fd_dom(Variable, Domain), print(Domain), nl.
verdict(Goal) :- ( \+ Goal -> writeln(no) ; writeln(yes) ).

main :- forall(case(Name), ( format('^ ~w~n', [Name]) )).

case(reflection) :- ordered(X-Y), verdict(fd_var(X)), verdict(fd_size(Y, 3)), show(X), show(Y).
case(binding) :-
    ordered(X-Y), verdict(X = 4), verdict(X-Y = 2-2), verdict(X-Y = 2-3), verdict(X = Y),
    X = 3, print(Y), nl.
case(wrong_type) :- ordered(X-_), catch(X = word, error(Error, _), ( print(Error), nl )).
case(posting) :- ordered(X-Y), X + Y #= 7, print(X-Y), nl.
case(labeling) :- ordered(X-Y), findall(X-Y, labeling([ff], [X, Y]), All), print(All), nl.
case(indomain) :- ordered(_-Y), findall(Y, indomain(Y), All), print(All), nl.
case(older_variable) :- Z in 3..9, ordered(X-Y), X = Z, print(Z-Y), nl.
case(younger_variable) :- ordered(X-Y), Z in 3..9, X = Z, print(Z-Y), nl.
case(two_copies) :- ordered(X-Y), ordered(P-Q), Y = P, show(X), show(Q).
case(older_frozen) :- freeze(Z, writeln(thawed)), ordered(X-Y), X = Z, Y = 2, print(Z), nl.
case(younger_frozen) :- ordered(X-Y), freeze(Z, writeln(thawed)), X = Z, Y = 2, print(Z), nl.
case(copied) :- ordered(Pair), copy_term(Pair, X-Y), X = 2, show(Y), Pair = _-Q, show(Q).
case(copied_in_use) :- ordered(P-Q), P #> 1, copy_term(P-Q, _-Y), show(Y).
case(collected) :- findall(Pair, ordered(Pair), [X-Y]), X = 2, show(Y).
case(kept_twice) :- ordered(Pair), kept(Pair, true, X-Y), X = 2, show(Y).
case(goals) :- kept(A, A in 1..3, X), copy_term(X, x, Goals), print(Goals), nl.
case(chunks) :- once(findnsols(2, X, ( between(1, 3, N), X #> N ), Found)), maplist(show, Found).
case(linked) :-
    forall(( length(Xs, 9), Xs ins 1..3, last(Xs, Last) ), nb_linkval(last, f(Last))),
    nb_getval(last, f(X)), verdict(X = 2), X in 2..3, show(X).
