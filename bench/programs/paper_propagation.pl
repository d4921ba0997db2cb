% Fig. 5 of the Tor paper: first-fail labeling of models that spend their time propagating.
% runs: ff_label/allinterval ff_label/golf ff_label/mhex ff_label/queens ff_label/sudoku labeling/allinterval labeling/golf labeling/mhex labeling/queens labeling/sudoku search6/allinterval search6/golf search6/mhex search6/queens search6/sudoku
:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- include(paper_models).
:- initialization(main).

main :-
    current_prolog_flag(argv, Words),
    last(Words, Word),
    term_to_atom(Labeler/Model, Word),
    solve_model(Model, labeler(Labeler)),
    writeln(solved).

labeler(ff_label, Xs) :- search(ff_label(Xs)).
labeler(labeling, Xs) :- search(tor_labeling([ff], Xs)).
labeler(search6, Xs) :- search(search(Xs, 0, first_fail, indomain_min, complete, [])).

ff_label(Xs) :-
    (   smallest_domain(Xs, X, Open)
    ->  fd_inf(X, Value),
        ( X #= Value, ff_label(Open) tor X #\= Value, ff_label(Open) )
    ;   true
    ).
