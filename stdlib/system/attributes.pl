% Attributed variables: running their hooks, freeze/2, and turning attributes back into goals.

:- module('$attributes', [freeze/2, frozen/2, copy_term/3, call_residue_vars/2]).

:- meta_predicate freeze(?, 0), call_residue_vars(0, -).

%!  '$wake'(+Attributes, +Value)
%   Called by the machine after a variable that had Attributes was bound to Value.
'$wake'([], _).
'$wake'(att(Module, Attribute, More), Value) :-
    (   Module == freeze
    ->  thaw(Attribute, Value)
    ;   call(Module:attr_unify_hook, Attribute, Value)
    ),
    '$wake'(More, Value).

% The attribute `freeze` is a goal, or '$and'(Earlier, Later) of two such.
freeze(Var, Goal) :- ( var(Var) -> delay(Var, Goal) ; call(Goal) ).

delay(Var, Goals) :-
    (   get_attr(Var, freeze, Earlier)
    ->  put_attr(Var, freeze, '$and'(Earlier, Goals))
    ;   put_attr(Var, freeze, Goals)
    ).

thaw(Goals, Value) :- ( var(Value) -> delay(Value, Goals) ; run(Goals) ).

run(Goals) :- ( Goals = '$and'(Earlier, Later) -> run(Earlier), run(Later) ; call(Goals) ).

% The goals are found on a copy, whose variables are then joined to the originals again.
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    convlist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Vars),
    copy_term(Vars, Copies, Goals),
    maplist(rejoin, Copies, Vars),
    conjunction(Goals, Goal).

% A hook may have bound the copy, to mark a goal as listed.
rejoin(Copy, Var) :- ( var(Copy) -> Copy = Var ; true ).

conjunction([], true).
conjunction([First|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = First
    ;   Conjunction = (First, Rest),
        conjunction(Goals, Rest)
    ).

copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Vars),
    (   Vars == []
    ->  Goals = [],
        copy_term(Term, Copy)
    ;   findall(Plain, residue(Vars, Term, Plain), [Copy-Goals])
    ).

% Runs under findall/3, since the hooks may bind variables and remove attributes.
residue(Vars, Term, Plain) :-
    '$fd_goals'(Vars, Constraints),
    term_attvars(Vars-Constraints, Connected),
    sort(Connected, Oldest),
    append(Constraints, Others, Goals),
    variables_goals(Oldest, Others, []),
    !,
    copy_term_nat(Term-Goals, Plain).

variables_goals([]) --> [].
variables_goals([Var|Vars]) -->
    ( { get_attrs(Var, Attributes) } -> attributes_goals(Attributes, Var) ; [] ),
    variables_goals(Vars).

attributes_goals([], _) --> [].
attributes_goals(att(Module, Value, More), Var) -->
    (   { nonvar(Var) }
    ->  []
    ;   { Module == freeze }
    ->  frozen_goals(Value, Var)
    ;   { current_predicate(Module:attribute_goals/3) },
        call(Module:attribute_goals, Var)
    ->  []
    ;   [put_attr(Var, Module, Value)]
    ),
    attributes_goals(More, Var).

frozen_goals(Goals, Var) -->
    (   { Goals = '$and'(Earlier, Later) }
    ->  frozen_goals(Earlier, Var),
        frozen_goals(Later, Var)
    ;   [freeze(Var, Goals)]
    ).

call_residue_vars(Goal, Vars) :-
    '$attributed_mark'(Mark),
    call(Goal),
    '$attributed_since'(Mark, Vars).
