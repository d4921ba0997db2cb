% The searches of paper_propagation.pl, with plain disjunctions.
:- use_module(library(clpfd)).
:- include(paper_models).
:- initialization(main).

main :-
    current_prolog_flag(argv, Words),
    last(Words, Word),
    term_to_atom(Labeler/Model, Word),
    solve_model(Model, labeler(Labeler)),
    writeln(solved).

labeler(ff_label, Xs) :- ff_label(Xs).
labeler(labeling, Xs) :- labeling([ff], Xs).
labeler(search6, Xs) :- ff_indomain(Xs).

ff_label(Xs) :-
    (   smallest_domain(Xs, X, Open)
    ->  fd_inf(X, Value),
        ( X #= Value, ff_label(Open) ; X #\= Value, ff_label(Open) )
    ;   true
    ).

ff_indomain(Xs) :- ( smallest_domain(Xs, X, Open) -> indomain(X), ff_indomain(Open) ; true ).
