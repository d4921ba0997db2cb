% What `:- table` stands for: a wrapper clause that runs the program's clauses, renamed to a
% worker, through the runtime's '$tabled'/1,4.

:- module('$tabling', [abolish_table_subgoals/1, tnot/1]).

:- meta_predicate abolish_table_subgoals(:), tnot(0).

%!  '$table_expansion'(+Module, +Specs, -Clauses, -Renames)
%   Called by the loader, which adds Clauses, and stores the program's clauses for each
%   Name/Arity-Worker of Renames under the name Worker.
'$table_expansion'(Module, Specs, Clauses, Renames) :-
    must_be(acyclic, Specs),
    patterns(Specs, Patterns, []),
    foldl(wrapper(Module), Patterns, Renames, Clauses, []).

% A pattern is a head whose arguments are modes.
patterns(Spec) --> { var(Spec) }, !, { instantiation_error(Spec) }.
patterns([]) --> !.
patterns([Spec|Specs]) --> !, patterns(Spec), patterns(Specs).
patterns((First, Second)) --> !, patterns(First), patterns(Second).
patterns(as(Specs, Options)) --> !, { check_options(Options) }, patterns(Specs).
patterns(_:Specs) --> !, patterns(Specs).
patterns(Name//Arity) --> !, { must_be(nonneg, Arity), Full is Arity + 2 }, patterns(Name/Full).
patterns(Name/Arity) -->
    !,
    { must_be(atom, Name), must_be(nonneg, Arity), functor(Pattern, Name, Arity) },
    [Pattern].
patterns(Pattern) --> { must_be(callable, Pattern) }, [Pattern].

% These change how tables are shared, not what they answer.
check_options(Options) :-
    must_be(nonvar, Options),
    (   Options = (First, Second) -> check_options(First), check_options(Second)
    ;   memberchk(Options, [variant, subsumptive, shared, private]) -> true
    ;   domain_error(table_option, Options)
    ).

wrapper(Module, Pattern, Name/Arity-Worker) -->
    {   Pattern =.. [Name|Modes],
        length(Modes, Arity),
        length(Arguments, Arity),
        Head =.. [Name|Arguments],
        worker_name(Name, Worker)
    },
    (   { maplist(is_index, Modes) }
    ->  { Goal =.. [Worker|Arguments] },
        [(Head :- '$tabled'(Module:Goal))]
    ;   moded_wrapper(Module, Head, Worker, Modes)
    ).

worker_name(Name, Worker) :- atom_concat(Name, ' tabled', Worker).

is_index(Mode) :- ( var(Mode) -> true ; memberchk(Mode, [index, +]) ).

% The worker gets new variables for the aggregated arguments, which the caller may have aliased.
moded_wrapper(Module, Head, Worker, Modes) -->
    {   Head =.. [Name|Arguments],
        separate(Modes, Arguments, Keys, Passed, Results, Values),
        Variant =.. [Worker|Keys],
        Goal =.. [Worker|Passed],
        pack(Results, Result),
        pack(Values, Value),
        length(Modes, Arity),
        format(atom(Update), '~w/~w update', [Name, Arity]),
        Call = '$tabled'(Module:Variant, Module:Goal, Value, Module:Update),
        foldl(unbound_check, Results, Body, (Call, Result = Value)),
        exclude(is_index, Modes, Merges),
        update_clause(Update, Merges, Clause)
    },
    [(Head :- Body), Clause].

separate([], [], [], [], [], []).
separate([Mode|Modes], [Argument|Arguments], [Key|Keys], [Own|Passed], Results0, Values0) :-
    (   is_index(Mode)
    ->  Key = Argument, Own = Argument, Results0 = Results, Values0 = Values
    ;   Key = [], Results0 = [Argument|Results], Values0 = [Own|Values]
    ),
    separate(Modes, Arguments, Keys, Passed, Results, Values).

pack(Values, Packed) :- ( Values = [Only] -> Packed = Only ; Packed =.. [values|Values] ).

unbound_check(Value, (Check, Rest), Rest) :-
    Check = ( var(Value) -> true ; throw(error(uninstantiation_error(Value), _)) ).

% Each aggregated argument is merged on its own.
update_clause(Name, Modes, (Head :- Body)) :-
    foldl(merge_goal, Modes, Olds, News, Bests, Body, true),
    maplist(pack, [Olds, News, Bests], Arguments),
    Head =.. [Name|Arguments].

merge_goal(Mode, Old, New, Best, (Goal, Rest), Rest) :-
    ( merge(Mode, Old, New, Best, Goal) -> true ; domain_error(tabled_mode, Mode) ).

merge(first, Old, _, Best, Best = Old).
merge(-, Old, _, Best, Best = Old).
merge(last, _, New, Best, Best = New).
merge(min, Old, New, Best, ( New @< Old -> Best = New ; Best = Old )).
merge(max, Old, New, Best, ( New @> Old -> Best = New ; Best = Old )).
merge(sum, Old, New, Best, Best is Old + New).
merge(lattice(Join), Old, New, Best, Goal) :- named_goal(Join, [Old, New, Best], Goal).
merge(po(Order), Old, New, Best, ( Goal -> Best = Old ; Best = New )) :-
    named_goal(Order, [Old, New], Goal).

% The predicate may be given by an indicator, a head or a name.
named_goal(Spec, Arguments, Goal) :-
    must_be(callable, Spec),
    (   Spec = Module:Plain
    ->  Goal = Module:Unqualified,
        named_goal(Plain, Arguments, Unqualified)
    ;   Spec = Named/Arity
    ->  length(Arguments, Arity),
        named_goal(Named, Arguments, Goal)
    ;   functor(Spec, Name, _),
        Goal =.. [Name|Arguments]
    ).

abolish_table_subgoals(Qualified) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    Goal =.. [Name|Arguments],
    worker_name(Name, Worker),
    Pattern =.. [Worker|Arguments],
    ( predicate_property(Module:Goal, imported_from(Home)) -> true ; Home = Module ),
    '$abolish_tables'(Home:Pattern).

% Under findall/3, a call that depends on its own negation raises an error and is not misjudged.
tnot(Goal) :- findall(found, once(Goal), []).
