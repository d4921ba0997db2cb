% sum/3 and scalar_product/4.

sum(Xs, Relation, Total) :-
    must_be_operands(Xs),
    added(Xs, 0, Sum),
    compare_sum(Relation, Sum, Total).

scalar_product(Weights, Xs, Relation, Total) :-
    must_be(list(integer), Weights),
    must_be_operands(Xs),
    weighted(Weights, Xs, 0, Sum),
    compare_sum(Relation, Sum, Total).

added([], Sum, Sum).
added([X|Xs], Sum0, Sum) :- added(Xs, Sum0 + X, Sum).

weighted([], [], Sum, Sum).
weighted([Weight|Weights], [X|Xs], Sum0, Sum) :- weighted(Weights, Xs, Sum0 + Weight*X, Sum).

compare_sum(Relation, Sum, Total) :-
    (   var(Relation)
    ->  instantiation_error(Relation)
    ;   comparison(Relation, Sum, Total, Goal)
    ->  '$fd_post'(Goal)
    ;   domain_error(scalar_product_relation, Relation)
    ).

comparison(#=, X, Y, X #= Y).
comparison(#\=, X, Y, X #\= Y).
comparison(#<, X, Y, X #< Y).
comparison(#>, X, Y, X #> Y).
comparison(#=<, X, Y, X #=< Y).
comparison(#>=, X, Y, X #>= Y).
