% Terms with named arguments. A declaration defines the predicates that make, read and change them.

:- module(record, [(record)/1, current_record/2, op(1150, fx, record)]).

:- meta_predicate record(:), current_record(?, :).

:- dynamic declared/3.

current_record(Name, Module:Spec) :- declared(Name, Module, Spec).

record(Module:Specs) :-
    comma_list(Specs, List),
    forall(member(Spec, List), declare(Module, Spec)).

declare(Module, Spec) :-
    must_be(compound, Spec),
    compound_name_arguments(Spec, Name, Arguments),
    foldl(field(Module), Arguments, Fields, 1, _),
    findall(Module:Clause, definition(Name, Fields, Clause), Clauses),
    compile_aux_clauses([record:declared(Name, Module, Spec)|Clauses]).

% The type of a field that holds another record becomes record(Module:Name).
field(Module, Written, field(Position, Name, Type, Default), Position, Next) :-
    Next is Position + 1,
    must_be(nonvar, Written),
    ( Written = (Typed = Default) -> true ; Typed = Written ),
    ( Typed = Name:Given -> true ; Name = Typed, Given = any ),
    must_be(atom, Name),
    must_be(callable, Given),
    ( atom(Given), declared(Given, Module, _) -> Type = record(Module:Given) ; Type = Given ).

% Gives the clauses one at a time, those of each predicate together.
definition(Name, Fields, Clause) :-
    length(Fields, Arity),
    compound_name_arity(Record, Name, Arity),
    (   whole(Name, Fields, Record, Clause)
    ;   member(Field, Fields), accessor(Name, Field, Record, Clause)
    ;   member(Field, Fields), data(Name, Field, Record, Clause)
    ;   member(Field, Fields), setter(Name, Field, Clause)
    ;   bulk(Name, Clause)
    ).

whole(Name, Fields, Record, Head) :-
    maplist(default(Record), Fields),
    goal([default, Name], [Record], Head).
whole(Name, Fields, Record, (Head :- Body)) :-
    goal([is, Name], [Term], Head),
    foldl(add_test(Record), Fields, (nonvar(Term), Term = Record), Body).

default(Record, field(Position, _, _, Default)) :- arg(Position, Record, Default).

add_test(Record, field(Position, _, Type, _), Tests0, Tests) :-
    arg(Position, Record, Value),
    test(Type, Value, Test),
    mkconj(Tests0, Test, Tests).

test(any, _, true) :- !.
test(record(Module:Name), Value, Module:Test) :- !, goal([is, Name], [Value], Test).
test(Type, Value, is_of_type(Type, Value)).

check(any, _, true) :- !.
check(record(Name), Value, ( Test -> true ; type_error(record(Name), Value) )) :-
    !,
    test(record(Name), Value, Test).
check(Type, Value, must_be(Type, Value)).

accessor(Name, field(Position, Field, _, _), Record, Head) :-
    arg(Position, Record, Value),
    goal([Name, Field], [Record, Value], Head).
accessor(Name, field(Position, Field, Type, _), Old, (Head :- Check)) :-
    Old =.. [_|OldValues],
    nth1(Position, OldValues, _, Others),
    nth1(Position, NewValues, Value, Others),
    New =.. [Name|NewValues],
    check(Type, Value, Check),
    goal([set, Field, of, Name], [Value, Old, New], Head).
accessor(Name, field(Position, Field, Type, _), _, (Head :- Body)) :-
    member(Verb-Mutator, [set-setarg, nb_set-nb_setarg]),
    Change =.. [Mutator, Position, Record, Value],
    check(Type, Value, Check),
    mkconj(Check, Change, Body),
    goal([Verb, Field, of, Name], [Value, Record], Head).

data(Name, field(Position, Field, _, _), Record, Head) :-
    arg(Position, Record, Value),
    goal([Name, data], [Field, Record, Value], Head).

setter(Name, field(_, Field, _, _), (Head :- Set)) :-
    Setting =.. [Field, Value],
    goal([set, Name, field], [Setting, Old, New], Head),
    goal([set, Field, of, Name], [Value, Old, New], Set).

bulk(Name, Head) :- goal([set, Name, fields], [[], Record, Record, []], Head).
bulk(Name, (Head :- ( Set -> Unknown = Rest ; Next = Old, Unknown = [Setting|Rest] ), More)) :-
    goal([set, Name, fields], [[Setting|Settings], Old, New, Unknown], Head),
    goal([set, Name, field], [Setting, Old, Next], Set),
    goal([set, Name, fields], [Settings, Next, New, Rest], More).
bulk(Name, (Head :- Set)) :-
    goal([set, Name, fields], [Settings, Old, New], Head),
    goal([set, Name, fields], [Settings, Old, New, []], Set).
bulk(Name, (Head :- Default, Set)) :-
    member(Given-Unknown, [[]-[], [Rest]-Rest]),
    goal([make, Name], [Settings, Record|Given], Head),
    goal([default, Name], [Start], Default),
    goal([set, Name, fields], [Settings, Start, Record, Unknown], Set).

goal(Words, Arguments, Goal) :- atomic_list_concat(Words, '_', Name), Goal =.. [Name|Arguments].
