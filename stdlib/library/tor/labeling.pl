% Ready-made search trees: the members of a list, and labeling.
%
% The rest of the labeling runs inside each branch, so that a handler sees whole subtrees.

:- meta_predicate branch(+, +, ?, 0), either(0, 0, 0), enumerate(+, ?, 0).

tor_member(X, [Y|Ys]) :- ( X = Y tor tor_member(X, Ys) ).

tor_label(Vars) :-
    '$fd_check'(Vars, any),
    label(Vars).

label([]).
label([X|Xs]) :-
    (   var(X)
    ->  '$fd_min'(X, Value),
        ( label_with(X, Value, Xs) tor label_without(X, Value, Xs) )
    ;   label(Xs)
    ).

label_with(X, Value, Xs) :- '$fd_eq'(X, Value), label(Xs).

label_without(X, Value, Xs) :- '$fd_neq'(X, Value), label([X|Xs]).

tor_labeling(Options, Vars) :-
    must_be_options(Options),
    labeling_options(Options, Options, Selection, Order, Branching),
    ignore(Selection = leftmost),
    ignore(Order = up),
    ignore(Branching = step),
    '$fd_check'(Vars, finite),
    labeling(Vars, Selection, Order, Branching).

must_be_options(Options) :-
    known(Options),
    ( is_list(Options) -> true ; must_be(list, Options) ).

labeling_options([], _, _, _, _).
labeling_options([Option|Options], All, Selection, Order, Branching) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   memberchk(Option, [leftmost, ff, ffc, min, max])
    ->  set_option(Selection, Option, All)
    ;   memberchk(Option, [up, down])
    ->  set_option(Order, Option, All)
    ;   memberchk(Option, [step, enum, bisect])
    ->  set_option(Branching, Option, All)
    ;   domain_error(labeling_option, Option)
    ),
    labeling_options(Options, All, Selection, Order, Branching).

set_option(Setting, Option, All) :-
    known(Option),
    ( var(Setting) -> Setting = Option ; domain_error(consistent_labeling_options, All) ).

labeling(Vars, Selection, Order, Branching) :-
    known(Selection),
    (   '$fd_select'(Selection, Vars, X, Rest)
    ->  branch(Branching, Order, X, labeling(Rest, Selection, Order, Branching))
    ;   true
    ).

% Narrows X in two or more ways, and goes on with Next in each.
branch(Branching, Order, X, Next) :-
    known(Branching),
    known(Order),
    (   Branching == step
    ->  ( Order == up -> '$fd_min'(X, Value) ; '$fd_max'(X, Value) ),
        either('$fd_eq'(X, Value), '$fd_neq'(X, Value), Next)
    ;   Branching == enum
    ->  '$fd_values'(X, Ascending),
        ( Order == up -> Values = Ascending ; reverse(Ascending, Values) ),
        enumerate(Values, X, Next)
    ;   '$fd_middle'(X, Middle),
        (   Order == up
        ->  either('$fd_leq'(X, Middle), '$fd_gt'(X, Middle), Next)
        ;   either('$fd_gt'(X, Middle), '$fd_leq'(X, Middle), Next)
        )
    ).

either(Left, Right, Next) :- ( before(Left, Next) tor before(Right, Next) ).

enumerate([Value|Values], X, Next) :-
    (   Values == []
    ->  '$fd_eq'(X, Value),
        call(Next)
    ;   ( before('$fd_eq'(X, Value), Next) tor enumerate(Values, X, Next) )
    ).
