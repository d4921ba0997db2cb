% Writing an answer: the bindings, the equations of cyclic terms, and the residual goals.

write_answer(AllBindings) :-
    exclude(is_hidden, AllBindings, Shown),
    copy_term(Shown, Copy, Residue),
    '$cut_cycles'(Copy-Residue, Bindings-Qualified, Knots),
    maplist(unqualified, Qualified, Goals),
    group_bindings(Bindings, Groups),
    convlist(variable_name, Groups, Given),
    groups_items(Groups, Knots, Unnamed, Items, Later),
    findall(Name, member(Name = _, AllBindings), Taken),
    knots_items(Unnamed, 1, Taken, KnotNames, Later, GoalItems),
    maplist(goal_item, Goals, GoalItems),
    append(Given, KnotNames, Known),
    name_others(Items, Known, Taken, Names),
    answer_options(Options),
    write_items(Items, [variable_names(Names)|Options]).

is_hidden(Name = Value) :-
    nonvar(Value),
    sub_atom(Name, 0, 1, _, '_'),
    \+ current_prolog_flag(toplevel_print_anon, true).

% A goal loses its module where it would mean the same without.
unqualified(Goal, Shown) :-
    (   Goal = Module:Plain,
        ( Module == user ; predicate_property(user:Plain, imported_from(Module)) )
    ->  Shown = Plain
    ;   Goal = freeze(Var, user:Plain)
    ->  Shown = freeze(Var, Plain)
    ;   Shown = Goal
    ).

goal_item(Goal, goal(Goal)).

% Gives Names-Value for each distinct value.
group_bindings([], []).
group_bindings([Name = Value|Bindings], [[Name|Aliases]-Value|Groups]) :-
    partition(has_value(Value), Bindings, Same, Others),
    maplist(arg(1), Same, Aliases),
    group_bindings(Others, Groups).

has_value(Value, _ = Other) :- Value == Other.

variable_name(Names-Value, Name = Value) :-
    var(Value),
    last(Names, Name).

% A group whose value is a knot takes that knot's equation for its own.
groups_items([], Knots, Knots, Items, Items).
groups_items([Names-Value|Groups], Knots0, Knots, Items0, Items) :-
    (   nonvar(Value)
    ->  Items0 = [binding(Names, Value)|Items1],
        Knots1 = Knots0
    ;   select(Knot = Body, Knots0, Knots1),
        Knot == Value
    ->  Items0 = [binding(Names, Body)|Items1]
    ;   Knots1 = Knots0,
        ( Names = [_] -> Items0 = Items1 ; Items0 = [aliases(Names)|Items1] )
    ),
    groups_items(Groups, Knots1, Knots, Items1, Items).

knots_items([], _, _, [], Items, Items).
knots_items([Knot = Body|Knots], First, Taken, [Name = Knot|Names], [Item|Items0], Items) :-
    Item = binding([Name], Body),
    free_name(knot_name, Taken, First, Next, Name),
    knots_items(Knots, Next, Taken, Names, Items0, Items).

% Variables without a name are called `_` if they appear once, and otherwise _A, _B and so on.
name_others(Items, Known, Taken, Names) :-
    term_variables(Known, Named),
    term_variables(Named-Items, All),
    append(Named, Others, All),
    term_singletons(Items, Singletons),
    copy_term(Others-Singletons, Marks-SingleMarks),
    maplist(=('_'), SingleMarks),
    foldl(name_other(Taken), Others, Marks, New, 0, _),
    append(Known, New, Names).

name_other(Taken, Var, Name, Name = Var, First, Next) :-
    ( var(Name) -> free_name(letter_name, Taken, First, Next, Name) ; Next = First ).

free_name(Scheme, Taken, First, Next, Name) :-
    between(First, inf, Number),
    call(Scheme, Number, Name),
    \+ memberchk(Name, Taken),
    !,
    Next is Number + 1.

knot_name(Number, Name) :- atom_concat('_S', Number, Name).

letter_name(Number, Name) :-
    (   Number < 26
    ->  Code is 0'A + Number,
        atom_codes(Name, [0'_, Code])
    ;   atom_concat('_G', Number, Name)
    ).

answer_options(Options) :-
    Usual = [quoted(true), portray(true), numbervars(true), spacing(next_argument)],
    (   current_prolog_flag(answer_write_options, Chosen),
        is_list(Chosen)
    ->  Options = Chosen
    ;   '$at_terminal'
    ->  Options = [max_depth(100)|Usual]
    ;   Options = Usual
    ).

write_items([], _) :- write(user_output, true).
write_items([Item|Items], Options) :-
    write_item(Item, Options),
    forall(member(Next, Items), ( write(user_output, ',\n'), write_item(Next, Options) )).

write_item(goal(Goal), Options) :- write_term(user_output, Goal, [priority(999)|Options]).
write_item(aliases([First|Names]), _) :-
    write(user_output, First),
    write_aliases(Names).
write_item(binding([Name|Aliases], Value), Options) :-
    write(user_output, Name),
    forall(member(Alias, Aliases), format(user_output, ' = ~w, ~w', [Alias, Alias])),
    write(user_output, ' = '),
    (   atom(Value), current_op(_, _, user:Value)
    ->  format(user_output, '(~q)', [Value])
    ;   write_term(user_output, Value, [priority(699)|Options])
    ).

write_aliases([Name|Names]) :-
    format(user_output, ' = ~w', [Name]),
    ( Names == [] -> true ; format(user_output, ', ~w', [Name]), write_aliases(Names) ).
