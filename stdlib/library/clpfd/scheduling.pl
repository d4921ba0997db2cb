% cumulative/1,2 and disjoint2/1.

cumulative(Tasks) :- cumulative(Tasks, [limit(1)]).

cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    (   Options == []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    maplist(task(Limit), Tasks),
    (   is_narrow(Limit),
        maplist(is_narrow_task, Tasks)
    ->  '$fd_post'(cumulative(Tasks, [limit(Limit)]))
    ;   maplist(load_at_start(Tasks, Limit), Tasks)
    ).

task(Limit, task(Start, Length, End, Usage, _)) :-
    must_be_operands([Start, Length, End, Usage]),
    Length #> 0,
    Usage in 0..Limit,
    Start + Length #= End,
    '$fd_check'([Start, End], finite).

is_narrow_task(task(Start, Length, End, _, _)) :- maplist(is_narrow, [Start, Length, End]).

% The load is greatest when some task starts.
load_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    foldl(add_load(Time), Tasks, 0, Load),
    Load #=< Limit.

add_load(Time, task(Start, _, End, Usage, _), Load, Load + Running*Usage) :-
    Running #<==> Start #=< Time #/\ Time #< End.

disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    maplist(rectangle, Rectangles, Plain),
    pairwise_apart(Plain).

rectangle(Term, r(X, Width, Y, Height)) :- Term =.. [_, X, Width, Y, Height].

pairwise_apart([]).
pairwise_apart([Rectangle|Others]) :-
    maplist(apart(Rectangle), Others),
    pairwise_apart(Others).

apart(r(X1, W1, Y1, H1), r(X2, W2, Y2, H2)) :-
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.
