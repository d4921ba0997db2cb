% Constraints over integers. The propagators are in Rust, behind '$fd_post'/1.
:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/),
            op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=),
            op(700, xfx, in), op(700, xfx, ins), op(700, xfx, in_set), op(450, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
            (#\)/1, (#/\)/2, (#\/)/2, (#\)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            (in)/2, (ins)/2, (in_set)/2,
            sum/3, scalar_product/4, chain/2, lex_chain/1, zcompare/3,
            all_different/1, all_distinct/1, element/3, tuples_in/2, circuit/1,
            global_cardinality/2, global_cardinality/3,
            serialized/2, cumulative/1, cumulative/2, disjoint2/1,
            automaton/3, automaton/8,
            indomain/1, label/1, labeling/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, fd_set/2,
            is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2, fdset_interval/3,
            fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2, fdset_intersect/2,
            fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3,
            fdset_union/2, fdset_union/3, fdset_complement/2,
            transpose/2
          ]).

X #= Y :- '$fd_post'(X #= Y).
X #\= Y :- '$fd_post'(X #\= Y).
X #< Y :- '$fd_post'(X #< Y).
X #> Y :- '$fd_post'(X #> Y).
X #=< Y :- '$fd_post'(X #=< Y).
X #>= Y :- '$fd_post'(X #>= Y).

#\ P :- '$fd_post'(#\ P).
P #/\ Q :- '$fd_post'(P #/\ Q).
P #\/ Q :- '$fd_post'(P #\/ Q).
P #\ Q :- '$fd_post'(P #\ Q).
P #==> Q :- '$fd_post'(P #==> Q).
P #<== Q :- '$fd_post'(P #<== Q).
P #<==> Q :- '$fd_post'(P #<==> Q).

X in Domain :- '$fd_post'(X in Domain).
Xs ins Domain :- '$fd_post'(Xs ins Domain).
X in_set Set :- '$fd_post'(X in_set Set).

all_different(Xs) :- '$fd_post'(all_different(Xs)).
all_distinct(Xs) :- '$fd_post'(all_distinct(Xs)).
element(Index, Xs, X) :- '$fd_post'(element(Index, Xs, X)).
tuples_in(Tuples, Rows) :- '$fd_post'(tuples_in(Tuples, Rows)).
circuit(Xs) :- '$fd_post'(circuit(Xs)).
serialized(Starts, Lengths) :- '$fd_post'(serialized(Starts, Lengths)).

fd_var(X) :- '$fd_var'(X).
fd_inf(X, Min) :- '$fd_bounds'(X, Min, _).
fd_sup(X, Max) :- '$fd_bounds'(X, _, Max).
fd_size(X, Size) :- '$fd_size'(X, Size).
fd_dom(X, Domain) :- '$fd_domain'(X, Domain).
fd_degree(X, Degree) :- '$fd_degree'(X, Degree).

transpose(Rows, Columns) :-
    must_be_lists(Rows),
    (   Rows = [First|_]
    ->  columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], Rows, []) :- all_empty(Rows).
columns([_|Places], Rows, [Column|Columns]) :-
    first_column(Rows, Column, Rests),
    columns(Places, Rests, Columns).

first_column([], [], []).
first_column([[X|Rest]|Rows], [X|Column], [Rest|Rests]) :- first_column(Rows, Column, Rests).

all_empty([]).
all_empty([[]|Rows]) :- all_empty(Rows).

must_be_lists(Lists) :-
    (   is_list(Lists)
    ->  each_must_be_list(Lists)
    ;   must_be(list(list), Lists)
    ).

each_must_be_list([]).
each_must_be_list([List|Lists]) :-
    ( is_list(List) -> true ; must_be(list, List) ),
    each_must_be_list(Lists).

% A list of variables and integers.
must_be_operands(Xs) :- '$fd_check'(Xs, any).

% Whether the values of X are small enough for the propagators that use machine integers only.
is_narrow(X) :-
    '$fd_bounds'(X, Min, Max),
    integer(Min), Min > -(1 << 60),
    integer(Max), Max < 1 << 60.

:- include(clpfd/sums).
:- include(clpfd/orders).
:- include(clpfd/cardinality).
:- include(clpfd/scheduling).
:- include(clpfd/automaton).
:- include(clpfd/labeling).
:- include(clpfd/sets).
:- include(clpfd/custom).
