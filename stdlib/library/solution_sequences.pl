% Filtering, ordering and counting the solutions of a goal.

:- module(solution_sequences,
          [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, reduced/1, reduced/3,
            order_by/2, group_by/4
          ]).

:- use_module(library(nb_set)).

:- meta_predicate
    limit(+, 0), offset(+, 0), call_nth(0, ?), distinct(0), distinct(?, 0), reduced(0),
    reduced(?, 0, +), order_by(+, 0), group_by(?, ?, 0, -).

limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, Nth),
        ( Nth >= Count -> ! ; true )
    ).

offset(Count, Goal) :-
    (   Count >= 0
    ->  numbered(Goal, Nth),
        Nth > Count
    ;   domain_error(not_less_than_zero, Count)
    ).

call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Nth)
    ;   must_be(integer, Nth),
        Nth > 0
    ->  ( numbered(Goal, Nth) -> true )
    ;   domain_error(not_less_than_one, Nth)
    ).

numbered(Goal, Nth) :-
    Counter = counter(0),
    call(Goal),
    arg(1, Counter, Previous),
    Count is Previous + 1,
    nb_setarg(1, Counter, Count),
    Nth = Count.

distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Vars),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Vars, Seen, true).

reduced(Goal) :- reduced(Goal, Goal, []).

% Like distinct/2, but forgets what it has seen whenever that outgrows the limit.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 32),
    empty_nb_set(Empty),
    duplicate_term(memory(Empty), Memory),
    call(Goal),
    arg(1, Memory, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    ( Size > Limit -> nb_setarg(1, Memory, Empty) ; true ).

order_by(Specs, Goal) :-
    must_be(list, Specs),
    ( Specs == [] -> domain_error(non_empty_list, Specs) ; true ),
    maplist(order_key, Specs, Orders, Keys),
    term_variables(Goal, Vars),
    append(Keys, [Vars], Columns),
    Row =.. [row|Columns],
    findall(Row, Goal, Rows),
    sort_columns(Orders, 1, Rows, Sorted),
    member(Row, Sorted).

order_key(Spec, Order, Key) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   Spec = asc(Key) -> Order = (@=<)
    ;   Spec = desc(Key) -> Order = (@>=)
    ;   domain_error(order_specifier, Spec)
    ).

% Stable sorts, the least significant column first.
sort_columns([], _, Rows, Rows).
sort_columns([Order|Orders], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_columns(Orders, Next, Rows, ByLater),
    sort(Column, Order, ByLater, Sorted).

group_by(By, Template, Goal, Bag) :-
    term_variables(By, Keys),
    term_variables(Keys-Goal, All),
    append(Keys, Others, All),
    bagof(Template, Others^Goal, Bag).
