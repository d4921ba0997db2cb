% Fig. 4 of the Tor paper: every assignment of N unconstrained variables over 1..D.
% runs: label/6/8 label/6/9 label/6/10 label/7/8 label/7/9 label/7/10 labeling/6/8 labeling/6/9 labeling/6/10 labeling/7/8 labeling/7/9 labeling/7/10 search6/6/8 search6/6/9 search6/6/10 search6/7/8 search6/7/9 search6/7/10
:- use_module(library(clpfd)).
:- use_module(library(tor)).
:- initialization(main).

main :-
    current_prolog_flag(argv, Words),
    last(Words, Word),
    term_to_atom(Labeler/N/D, Word),
    length(Xs, N),
    Xs ins 1..D,
    aggregate_all(count, labeler(Labeler, Xs), Count),
    Count =:= D^N,
    writeln(complete).

labeler(label, Xs) :- search(assign(Xs)).
labeler(labeling, Xs) :- search(tor_labeling([], Xs)).
labeler(search6, Xs) :- search(search(Xs, 0, input_order, indomain_min, complete, [])).

assign([]).
assign([X|Xs]) :-
    (   var(X)
    ->  fd_inf(X, Value),
        ( X #= Value, assign(Xs) tor X #\= Value, assign([X|Xs]) )
    ;   assign(Xs)
    ).
