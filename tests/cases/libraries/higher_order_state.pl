% Library meta-predicates that keep state, in a program that itself changes no term.
:- initialization(main).

main :-
    forall(between(1, 2, _),
           ( aggregate_all(count, maplist(digit, [_, _]), Count),
             aggregate_all(max(X), maplist(digit, [X]), Max),
             findall(Y, limit(2, maplist(digit, [Y])), First),
             findall(Y, call_nth(maplist(digit, [Y]), 2), Second),
             findall(Ys, findnsols(2, Y, maplist(digit, [Y]), Ys), Chunks),
             setup_call_catcher_cleanup(true, once(maplist(digit, [_])), Why, print(Why)),
             print([Count, Max, First, Second, Chunks]), nl )).

digit(1).
digit(2).
digit(3).
