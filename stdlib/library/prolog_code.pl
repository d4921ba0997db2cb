% Taking goals apart and putting them together.

:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1
          ]).

comma_list(Conjunction, Goals) :- operands(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :- operands(;, Disjunction, Goals).

operands(Operator, Term, List) :-
    (   var(Term), is_list(List)
    ->  List = [First|Rest],
        joined(Rest, First, Operator, Term)
    ;   phrase(leaves(Operator, Term), List)
    ).

joined([], Last, _, Last).
joined([Next|Rest], First, Operator, Term) :-
    Term =.. [Operator, First, Right],
    joined(Rest, Next, Operator, Right).

leaves(Operator, Term) -->
    (   { compound(Term), compound_name_arguments(Term, Operator, [Left, Right]) }
    ->  leaves(Operator, Left),
        leaves(Operator, Right)
    ;   [Term]
    ).

mkconj(A, B, Conjunction) :-
    (   A == true -> Conjunction = B
    ;   B == true -> Conjunction = A
    ;   nonvar(A), A = (First, Rest) -> Conjunction = (First, Right), mkconj(Rest, B, Right)
    ;   Conjunction = (A, B)
    ).

mkdisj(A, B, Disjunction) :-
    (   ( A == false ; A == fail ) -> Disjunction = B
    ;   ( B == false ; B == fail ) -> Disjunction = A
    ;   nonvar(A), A = (First ; Rest) -> Disjunction = (First ; Right), mkdisj(Rest, B, Right)
    ;   Disjunction = (A ; B)
    ).

pi_head(Indicator, Head) :-
    (   ( qualified(Indicator) ; qualified(Head) )
    ->  Indicator = Module:PlainIndicator,
        Head = Module:PlainHead,
        pi_head(PlainIndicator, PlainHead)
    ;   nonvar(Indicator), Indicator = Name//Written
    ->  Arity is Written + 2,
        head_name_arity(Head, Name, Arity)
    ;   Indicator = Name/Arity
    ->  head_name_arity(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

qualified(Term) :- nonvar(Term), Term = _:_.

head_name_arity(Head, Name, Arity) :-
    ( compound(Head) -> compound_name_arity(Head, Name, Arity) ; functor(Head, Name, Arity) ).

most_general_goal(Goal, General) :-
    (   qualified(Goal)
    ->  Goal = Module:Plain,
        General = Module:PlainGeneral,
        most_general_goal(Plain, PlainGeneral)
    ;   compound(Goal)
    ->  compound_name_arity(Goal, Name, Arity),
        compound_name_arity(General, Name, Arity)
    ;   must_be(callable, Goal),
        General = Goal
    ).

extend_goal(Closure, Extra, Goal) :-
    (   var(Closure)
    ->  Goal =.. [call, Closure|Extra]
    ;   Closure = Module:Plain
    ->  Goal = Module:PlainGoal,
        extend_goal(Plain, Extra, PlainGoal)
    ;   must_be(callable, Closure),
        Closure =.. Parts,
        append(Parts, Extra, All),
        Goal =.. All
    ).

is_control_goal(Goal) :-
    nonvar(Goal),
    memberchk(Goal, [(_, _), (_ ; _), '|'(_, _), (_ -> _), (_ *-> _), \+ _]).

is_predicate_indicator(Term) :-
    strip_module(Term, _, Plain),
    nonvar(Plain),
    ( Plain = Name/Arity -> true ; Plain = Name//Arity ),
    atom(Name),
    is_of_type(nonneg, Arity).
