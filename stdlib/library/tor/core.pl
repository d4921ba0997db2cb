% The disjunction and its two hooks, the backtrackable globals `left` and `right`.
%
% Each hook holds the whole handler stack of its side as one closure: `call` when it is empty.

:- meta_predicate
    tor(0, 0), search(0), tor_handlers(0, 1, 1), tor_before_handlers(0, 0, 0),
    extend(+, 1, -), compose(1, 1, 0), probed(1, 0, 0), before(0, 0).

:- dynamic '$initial_global'/2.
'$initial_global'(left, call).
'$initial_global'(right, call).

tor(Left, Right) :-
    (   b_getval(left, Handler),
        call(user:Handler, Left)
    ;   b_getval(right, Handler),
        call(user:Handler, Right)
    ).

search(Goal) :-
    b_getval(left, OuterLeft),
    b_getval(right, OuterRight),
    b_setval(left, call),
    b_setval(right, call),
    call(Goal),
    b_setval(left, OuterLeft),
    b_setval(right, OuterRight).

tor_handlers(Goal, Left, Right) :-
    b_getval(left, OuterLeft),
    b_getval(right, OuterRight),
    extend(OuterLeft, Left, InnerLeft),
    extend(OuterRight, Right, InnerRight),
    b_setval(left, InnerLeft),
    b_setval(right, InnerRight),
    call(Goal),
    b_setval(left, OuterLeft),
    b_setval(right, OuterRight).

tor_before_handlers(Goal, Left, Right) :- tor_handlers(Goal, before(Left), before(Right)).

before(Goal, Branch) :- call(Goal), call(Branch).

% Extended is Stack with Handler as its innermost. Only a probe stays further in.
extend(Stack, Handler, Extended) :-
    known(Stack),
    (   Stack == call
    ->  Extended = Handler
    ;   Stack = (tor):probed(Outer, Probe)
    ->  known(Outer),
        known(Probe),
        Extended = (tor):probed((tor):compose(Outer, Handler), Probe)
    ;   Extended = (tor):compose(user:Stack, Handler)
    ).

compose(Outer, Inner, Branch) :- call(Outer, call(Inner, Branch)).

% Runs Probe just before each branch that no handler has pruned.
probed(Stack, Probe, Branch) :- call(Stack, before(Probe, Branch)).

% Tells the specializer that a term describes the search, and is worth knowing when compiling.
known(_).

%!  '$tor_clauses'(+Head, +Clauses, -Clause)
%   Clause has the clauses of a predicate declared with `:- tor` as its branches.
'$tor_clauses'(Qualified, Clauses, (Qualified :- Body)) :-
    strip_module(Qualified, Module, Head),
    Head =.. [_|Arguments],
    clause_branches(Clauses, Module, Arguments, Body).

clause_branches([], _, _, fail).
clause_branches([Clause|Clauses], Module, Arguments, Body) :-
    clause_branch(Clause, Arguments, Branch),
    (   Clauses == []
    ->  Body = Branch
    ;   Body = (tor):tor(Module:Branch, Module:Others),
        clause_branches(Clauses, Module, Arguments, Others)
    ).

clause_branch(Clause, Arguments, Branch) :-
    ( Clause = (Qualified :- Body) -> true ; Qualified = Clause, Body = true ),
    strip_module(Qualified, _, Head),
    Head =.. [_|Patterns],
    equations(Arguments, Patterns, Arguments, Lefts, Rights),
    (   Lefts == []
    ->  Branch = Body
    ;   head_unification(Lefts, Rights, Match),
        ( Body == true -> Branch = Match ; Branch = (Match, Body) )
    ).

% One unification, so that no frozen goal wakes before the whole head has matched.
head_unification(Lefts, Rights, Left = Right) :-
    (   Lefts = [Left], Rights = [Right]
    ->  true
    ;   Left =.. [head|Lefts],
        Right =.. [head|Rights]
    ).

% A pattern that is a new variable becomes the argument itself, and needs no equation.
equations([], [], _, [], []).
equations([Argument|Arguments], [Pattern|Patterns], All, Lefts0, Rights0) :-
    (   var(Pattern), \+ ( member(Other, All), Other == Pattern )
    ->  Pattern = Argument, Lefts0 = Lefts, Rights0 = Rights
    ;   Lefts0 = [Argument|Lefts], Rights0 = [Pattern|Rights]
    ),
    equations(Arguments, Patterns, All, Lefts, Rights).
