% The search methods.
%
% Each call keeps its state in a term of its own. Path state changes with setarg/3, so that
% backtracking restores it; search state changes with nb_setarg/3.

:- meta_predicate
    dbs(+, 0), depth_bound(+, 0), dibs(+, 0), nbs(+, 0), bbs(+, 0),
    id(0), lds(0), lds(+, 0), rounds(2, +, +),
    dbs(+, 1, 0), credit(+, 1, 0), hand_over(+, 2, +, 1, 0), bab(?, 0), shard(+, +, 0).

% Bounds

dbs(Depth, Goal) :-
    must_be_bound(Depth),
    Room = room(Depth),
    tor_before_handlers(Goal, take_room(Room), take_room(Room)).

depth_bound(Depth, Goal) :- dbs(Depth, Goal).

dibs(Discrepancies, Goal) :-
    must_be_bound(Discrepancies),
    Room = room(Discrepancies),
    tor_before_handlers(Goal, true, take_room(Room)).

nbs(Nodes, Goal) :-
    must_be_bound(Nodes),
    Budget = budget(Nodes),
    tor_before_handlers(Goal, spend(Budget), spend(Budget)).

bbs(Backtracks, Goal) :-
    must_be_bound(Backtracks),
    Budget = budget(Backtracks),
    tor_before_handlers(Goal, true, spend(Budget)).

take_room(Room) :-
    arg(1, Room, Left),
    Left > 0,
    Less is Left - 1,
    setarg(1, Room, Less).

spend(Budget) :-
    arg(1, Budget, Left),
    Left > 0,
    Less is Left - 1,
    nb_setarg(1, Budget, Less).

must_be_bound(Bound) :- must_be_at_least(Bound, 0, not_less_than_zero).

must_be_at_least(Number, Least, Domain) :-
    ( integer(Number) -> true ; must_be(integer, Number) ),
    ( Number >= Least -> true ; domain_error(Domain, Number) ).

% Rounds

id(Goal) :- rounds(depth_round(Goal), 0, unlimited).

lds(Goal) :- rounds(discrepancy_round(Goal, all), 0, unlimited).

lds(Max, Goal) :-
    must_be_bound(Max),
    rounds(discrepancy_round(Goal, new), 0, Max).

% Runs rounds with rising bounds, until one prunes nothing or has the bound Last.
rounds(Round, Bound, Last) :-
    Outcome = outcome(complete),
    (   call(Round, Bound, Outcome)
    ;   arg(1, Outcome, pruned),
        Bound \== Last,
        Next is Bound + 1,
        rounds(Round, Next, Last)
    ).

depth_round(Goal, Bound, Outcome) :-
    Room = room(Bound),
    tor_before_handlers(Goal, take_room(Room, Outcome), take_room(Room, Outcome)).

discrepancy_round(Goal, Solutions, Bound, Outcome) :-
    known(Solutions),
    Room = room(Bound),
    tor_before_handlers(Goal, true, take_room(Room, Outcome)),
    ( Solutions == new -> arg(1, Room, 0) ; true ).

take_room(Room, Outcome) :-
    (   take_room(Room)
    ->  true
    ;   nb_setarg(1, Outcome, pruned),
        fail
    ).

% Handing over

dbs(Depth, Method, Goal) :-
    must_be_bound(Depth),
    (   Depth =:= 0
    ->  call(Method, Goal)
    ;   State = state(Depth, in_charge),
        Handler = hand_over(State, one_less, 0, Method),
        tor_handlers(Goal, Handler, Handler)
    ).

credit(Credit, Method, Goal) :-
    must_be_at_least(Credit, 1, not_less_than_one),
    (   Credit =:= 1
    ->  call(Method, Goal)
    ;   State = state(Credit, in_charge),
        tor_handlers(Goal,
                     hand_over(State, greater_half, 1, Method),
                     hand_over(State, lesser_half, 1, Method))
    ).

one_less(Amount, Share) :- Share is Amount - 1.
greater_half(Amount, Share) :- Share is (Amount + 1) >> 1.
lesser_half(Amount, Share) :- Share is Amount >> 1.

% Gives Branch its share of the amount, or to Method if that share is Threshold or less.
hand_over(State, Divide, Threshold, Method, Branch) :-
    (   arg(2, State, handed_over)
    ->  call(Branch)
    ;   arg(1, State, Amount),
        call(Divide, Amount, Share),
        setarg(1, State, Share),
        (   Share > Threshold
        ->  call(Branch)
        ;   setarg(2, State, handed_over),
            call(Method, Branch),
            setarg(2, State, in_charge)
        )
    ).

% Branch and bound

bab(Objective, Goal) :-
    ( var(Objective) -> true ; must_be(integer, Objective) ),
    Record = best(none),
    tor_before_handlers(Goal, true, improve(Objective, Record)),
    must_be(integer, Objective),
    improve(Objective, Record),
    nb_setarg(1, Record, Objective).

improve(Objective, Record) :-
    arg(1, Record, Best),
    ( Best == none -> true ; '$fd_gt'(Objective, Best) ).

% Shards

% All shards explore the top of the tree. Each subtree below it, and each solution within it,
% belongs to the shard that a hash of its path names.
shard(Index, Count, Goal) :-
    must_be_at_least(Count, 1, not_less_than_one),
    must_be(integer, Index),
    ( between(1, Count, Index) -> true ; domain_error(between(1, Count), Index) ),
    SharedLevels is msb(Count) + 10,
    Path = path(SharedLevels, 1),
    tor_before_handlers(Goal, deal(Path, 1, Index, Count), deal(Path, 2, Index, Count)),
    owns(Path, Index, Count).

deal(Path, Turn, Index, Count) :-
    (   take_room(Path)
    ->  arg(2, Path, Hash0),
        Hash is (Hash0 + Turn) * 48271 mod 2147483647,
        setarg(2, Path, Hash),
        ( arg(1, Path, 0) -> owns(Path, Index, Count) ; true )
    ;   true
    ).

owns(Path, Index, Count) :-
    arg(2, Path, Hash),
    Hash mod Count + 1 =:= Index.
