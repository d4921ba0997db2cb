% The searches of paper_pure.pl, with plain disjunctions.
:- use_module(library(clpfd)).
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

labeler(label, Xs) :- assign(Xs).
labeler(labeling, Xs) :- labeling([], Xs).
labeler(search6, Xs) :- maplist(indomain, Xs).

assign([]).
assign([X|Xs]) :-
    (   var(X)
    ->  fd_inf(X, Value),
        ( X #= Value, assign(Xs) ; X #\= Value, assign([X|Xs]) )
    ;   assign(Xs)
    ).
