% chain/2, lex_chain/1 and zcompare/3.

chain(Xs, Relation) :-
    must_be_operands(Xs),
    (   var(Relation)
    ->  instantiation_error(Relation)
    ;   Relation \== (#\=),
        comparison(Relation, _, _, _)
    ->  ( Xs = [First|Rest] -> chained(Rest, First, Relation) ; true )
    ;   domain_error(chain_relation, Relation)
    ).

chained([], _, _).
chained([Y|Ys], X, Relation) :-
    comparison(Relation, X, Y, Goal),
    '$fd_post'(Goal),
    chained(Ys, Y, Relation).

lex_chain(Lists) :-
    must_be_lists(Lists),
    maplist(must_be_operands, Lists),
    ( Lists = [First|Rest] -> lex_chained(Rest, First) ; true ).

lex_chained([], _).
lex_chained([Ys|Lists], Xs) :-
    lex_at_most(Xs, Ys, 1),
    lex_chained(Lists, Ys).

% Holds is 1 if Xs is at most Ys. A tie in the first place is allowed if the rest are in order.
lex_at_most([], [], 1).
lex_at_most([X|Xs], [Y|Ys], Holds) :-
    lex_at_most(Xs, Ys, RestHolds),
    Holds #<==> X #< Y + RestHolds.

zcompare(Order, X, Y) :-
    (   integer(X), integer(Y)
    ->  compare(Found, X, Y),
        Order = Found
    ;   must_be_operands([X, Y]),
        (   nonvar(Order)
        ->  ordered(Order, X, Y)
        ;   freeze(Order, ordered(Order, X, Y)),
            order_if(X #< Y, Order, <),
            order_if(X #= Y, Order, =),
            order_if(X #> Y, Order, >)
        )
    ).

ordered(<, X, Y) :- X #< Y.
ordered(=, X, Y) :- X #= Y.
ordered(>, X, Y) :- X #> Y.

order_if(Comparison, Order, Value) :-
    Holds #<==> Comparison,
    freeze(Holds, order_known(Holds, Order, Value)).

order_known(0, _, _).
order_known(1, Order, Order).
