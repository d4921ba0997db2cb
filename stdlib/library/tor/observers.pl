% Methods that watch a search and leave it as it is.

:- meta_predicate
    tor_statistics(0), statistics(0), count_node(+, 0), log(0), log_branch(+, 0),
    tor_check(0), tor_progress(0).

% Adds 1 to the count at Place, for good.
increment(Place, Counts, Count) :-
    arg(Place, Counts, Before),
    Count is Before + 1,
    nb_setarg(Place, Counts, Count).

% Statistics

% The last count is the number of the latest node, or 0 if a solution has come since.
tor_statistics(Goal) :-
    Counts = counts(0, 0, 0, 0),
    (   tor_handlers(Goal, count_node(Counts), count_node(Counts)),
        increment(1, Counts, _),
        nb_setarg(4, Counts, 0)
    ;   Counts = counts(Solutions, Nodes, Failures, _),
        write_count(solutions, Solutions),
        write_count(nodes, Nodes),
        write_count(failures, Failures),
        fail
    ).

statistics(Goal) :- tor_statistics(Goal).

count_node(Counts, Branch) :-
    increment(2, Counts, Node),
    nb_setarg(4, Counts, Node),
    (   call(Branch)
    ;   arg(4, Counts, Node),
        increment(3, Counts, _),
        fail
    ).

write_count(Word, Count) :-
    atom_length(Word, Letters),
    atom_length(Count, Digits),
    Dots is max(0, 19 - Letters - Digits),
    format('% Number of ~w: ~*c ~d~n', [Word, Dots, 0'., Count]).

% The log

log(Goal) :-
    tor_handlers(Goal, log_branch(left), log_branch(right)),
    writeln(solution).

log_branch(Side, Branch) :-
    (   writeln(Side),
        call(Branch)
    ;   writeln(false),
        fail
    ).

% The check for plain disjunctions

% Events are numbered. One has been undone when the last on the path is not the last of all.
tor_check(Goal) :-
    Search = events(0),
    Path = last(0),
    tor_before_handlers(Goal, forward_event(Search, Path), event(Search, Path)),
    forward_event(Search, Path).

forward_event(Search, Path) :-
    arg(1, Search, Latest),
    (   arg(1, Path, Latest)
    ->  event(Search, Path)
    ;   throw(error(tor_error(plain_disjunction), _))
    ).

event(Search, Path) :-
    increment(1, Search, Number),
    setarg(1, Path, Number).

% Progress

tor_progress(Goal) :-
    (   stream_property(Stream, alias(user_error)), stream_property(Stream, tty(true))
    ->  get_time(Start),
        Meter = meter(0, 0, 0, Start, Start),
        call_cleanup(metered(Goal, Meter), ( show_progress(Meter), nl(user_error) ))
    ;   call(Goal)
    ).

% The meter holds the nodes, the solutions, the depth, and the times of the start and last line.
metered(Goal, Meter) :-
    Path = depth(0),
    tor_before_handlers(Goal, tick(Meter, Path), tick(Meter, Path)),
    increment(2, Meter, _).

tick(Meter, Path) :-
    descend_one(Path, Depth),
    nb_setarg(3, Meter, Depth),
    increment(1, Meter, Nodes),
    (   Nodes /\ 63 =:= 0, get_time(Now), arg(5, Meter, Shown), Now - Shown >= 0.1
    ->  nb_setarg(5, Meter, Now),
        show_progress(Meter)
    ;   true
    ).

descend_one(Path, Depth) :-
    arg(1, Path, Above),
    Depth is Above + 1,
    setarg(1, Path, Depth).

show_progress(meter(Nodes, Solutions, Depth, Start, _)) :-
    get_time(Now),
    Rate is round(Nodes / max(Now - Start, 1.0e-6)),
    format(user_error, '\r% ~D nodes, ~D a second, depth ~d, ~D solutions\e[K',
           [Nodes, Rate, Depth, Solutions]),
    flush_output(user_error).
