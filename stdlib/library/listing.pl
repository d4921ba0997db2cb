% Clauses and predicates, laid out as source text.

:- module(listing, [
    listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2, portray_clause/3
]).

:- meta_predicate listing(:), listing(:, +).

% Predicates

listing :-
    forall(( current_predicate(user:Name/Arity),
             functor(Head, Name, Arity),
             \+ predicate_property(user:Head, imported_from(_))
           ),
           list_predicate(user:Head)).

listing(Spec, Options) :-
    must_be(list, Options),
    listing(Spec).

listing(Qualified) :-
    strip_module(Qualified, Module, Spec),
    (   is_list(Spec)
    ->  forall(member(One, Spec), listing(Module:One))
    ;   findall(Head, matching_head(Module:Spec, Head), Heads),
        (   Heads == []
        ->  existence_error(procedure, Spec)
        ;   forall(member(Head, Heads), list_predicate(Head))
        )
    ).

matching_head(Context:Spec, Module:Head) :-
    (   var(Spec)
    ->  Named = Spec
    ;   Spec = Named/Arity
    ->  true
    ;   Spec = Named//Written
    ->  (   var(Written)
        ->  true
        ;   Arity is Written + 2
        )
    ;   functor(Spec, Named, Count),
        (   Count > 0
        ->  Arity = Count,
            Head = Spec
        ;   true
        )
    ),
    strip_module(Context:Named, Module, Name),
    findall(Name/Arity, listable(Module:Name/Arity), Found),
    sort(Found, Indicators),
    member(Name/Arity, Indicators),
    functor(Head, Name, Arity).

listable(Indicator) :- current_predicate(Indicator).
listable(Module:Name/Arity) :-
    atom(Name),
    integer(Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined).

list_predicate(Module:Head) :-
    (   catch(\+ \+ ignore(clause(Module:Head, _)), error(permission_error(_, _, _), _), fail)
    ->  list_clauses(Module:Head)
    ;   functor(Head, Name, Arity),
        ( predicate_property(Module:Head, imported_from(Owner)) -> true ; Owner = Module ),
        format("%   Compiled: ~q~n~n", [Owner:Name/Arity])
    ).

list_clauses(Module:Head) :-
    findall(Declaration, declaration(Module:Head, Declaration), Declarations),
    forall(member(Keyword-Declared, Declarations),
           format(":- ~w ~W.~n", [Keyword, Declared, [quoted(true), spacing(next_argument)]])),
    (   Declarations == []
    ->  true
    ;   nl
    ),
    forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
    nl.

declaration(Module:Head, Keyword-Name/Arity) :-
    member(Keyword, [dynamic, multifile]),
    predicate_property(Module:Head, Keyword),
    functor(Head, Name, Arity).
declaration(Predicate, (meta_predicate)-Modes) :-
    predicate_property(Predicate, meta_predicate(Modes)).

% Clauses

portray_clause(Term) :- portray_clause(current_output, Term, []).

portray_clause(Stream, Term) :- portray_clause(Stream, Term, []).

portray_clause(Stream, Term, Options) :-
    option(variable_names(Names), Options, []),
    \+ \+ ( copy_term_nat(Term-Names, Copy-CopiedNames),
            maplist(name_variable, CopiedNames),
            numbervars(Copy, 0, _, [singletons(true)]),
            with_output_to(string(Text), ( clause_text(Copy), full_stop )),
            write(Stream, Text)
          ).

name_variable(Name = Variable) :- ignore(Variable = '$VAR'(Name)).

full_stop :- write_term('.', [partial(true), nl(true)]).

clause_text(Term) :-
    cyclic_term(Term),
    !,
    term(Term, 1200).
clause_text((Head :- true)) :-
    !,
    term(Head, 1200).
clause_text(Rule) :-
    compound(Rule),
    compound_name_arguments(Rule, Neck, [Head, Body]),
    memberchk(Neck, [:-, -->, =>]),
    !,
    term(Head, 1199),
    format(" ~w", [Neck]),
    new_line(4),
    body(Body, 4).
clause_text((:- module(Name, Exports))) :-
    Exports = [_|_],
    !,
    format(":- module(~q,", [Name]),
    new_line(10),
    tall_list(Exports, 10),
    write(')').
clause_text(Directive) :-
    compound(Directive),
    compound_name_arguments(Directive, Neck, [Body]),
    memberchk(Neck, [:-, ?-]),
    !,
    format("~w ", [Neck]),
    body(Body, 3).
clause_text((First, Second)) :-
    !,
    body((First, Second), 0).
clause_text(Fact) :-
    term(Fact, 1200).

% In what follows, Column is where the text starts, and where its further lines are to start.

body((First, Second), Column) :-
    !,
    body(First, Column),
    write(','),
    new_line(Column),
    body(Second, Column).
body(Goal, Column) :-
    goal(Goal, Column).

goal(Goal, Column) :-
    is_branching(Goal),
    !,
    write('(   '),
    branches(Goal, Column),
    new_line(Column),
    write(')').
goal(Goal, Column) :-
    ( Goal = (_, _) ; Goal = (_ :- _) ),
    !,
    enclosed('(', Goal, ')', Column).
goal({Goal}, Column) :-
    !,
    enclosed('{', Goal, '}', Column).
goal(\+ Goal, Column) :-
    !,
    write('\\+ '),
    Inner is Column + 3,
    goal(Goal, Inner).
goal(Goal, Column) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    once(( member(Argument, Arguments), is_control(Argument) )),
    predicate_property(user:Goal, meta_predicate(Modes)),
    Modes =.. [_|ArgumentModes],
    pairs_keys_values(Pairs, ArgumentModes, Arguments),
    once(( member(0-Called, Pairs), is_control(Called) )),
    !,
    tall_compound(Name, Pairs, meta_argument, Column).
goal(Goal, Column) :-
    fitted(Goal, Column).

enclosed(Open, Goal, Close, Column) :-
    format("~w ", [Open]),
    Inner is Column + 2,
    (   Goal = (_ :- _)
    ->  term(Goal, 1200)
    ;   body(Goal, Inner)
    ),
    new_line(Column),
    write(Close).

is_branching((_ ; _)).
is_branching((_ -> _)).
is_branching((_ *-> _)).

is_control((_, _)).
is_control(Goal) :- is_branching(Goal).

branches((Either ; Or), Column) :-
    !,
    branch(Either, Column),
    new_line(Column),
    write(';   '),
    branches(Or, Column).
branches(Last, Column) :-
    guarded(Last, Condition, Arrow, Then),
    guarded(Then, _, _, _),
    !,
    condition(Condition, Arrow, Column),
    branches(Then, Column).
branches(Last, Column) :-
    branch(Last, Column).

branch(Branch, Column) :-
    Inner is Column + 4,
    (   guarded(Branch, Condition, Arrow, Then)
    ->  condition(Condition, Arrow, Column),
        body(Then, Inner)
    ;   body(Branch, Inner)
    ).

guarded((Condition -> Then), Condition, '->  ', Then).
guarded((Condition *-> Then), Condition, '*-> ', Then).

condition(Condition, Arrow, Column) :-
    Inner is Column + 4,
    body(Condition, Inner),
    new_line(Column),
    write(Arrow).

meta_argument(0-Goal, Column) :-
    !,
    goal(Goal, Column).
meta_argument(_-Term, Column) :-
    fitted(Term, Column).

% Terms

% On one line if there is room, or else with a line for each argument or element.
fitted(Term, Column) :-
    write_length(Term, Length, [numbervars(true)]),
    (   ( Column + Length =< 78 ; Column > 200 )
    ->  term(Term, 999)
    ;   Term = [_|_]
    ->  tall_list(Term, Column)
    ;   compound(Term),
        compound_name_arguments(Term, Name, Arguments),
        Arguments \== [],
        \+ memberchk(Name, [{}, '$VAR']),
        \+ current_op(_, _, Name)
    ->  tall_compound(Name, Arguments, fitted, Column)
    ;   term(Term, 999)
    ).

tall_compound(Name, [First|Arguments], Show, Column) :-
    format(string(Opening), "~q(", [Name]),
    write(Opening),
    string_length(Opening, Width),
    Inner is Column + Width,
    call(Show, First, Inner),
    forall(member(Argument, Arguments),
           ( write(','), new_line(Inner), call(Show, Argument, Inner) )),
    write(')').

tall_list([First|Rest], Column) :-
    write('[ '),
    tall_elements(First, Rest, Column),
    new_line(Column),
    write(']').

tall_elements(Element, Rest, Column) :-
    Inner is Column + 2,
    fitted(Element, Inner),
    (   Rest == []
    ->  true
    ;   Rest = [Next|Others]
    ->  write(','),
        new_line(Inner),
        tall_elements(Next, Others, Column)
    ;   new_line(Column),
        write('| '),
        fitted(Rest, Inner)
    ).

term(Term, Priority) :-
    write_term(Term, [ priority(Priority), quoted(true), numbervars(true), portray(true),
                       spacing(next_argument)
                     ]).

new_line(Column) :-
    nl,
    tab(Column).
