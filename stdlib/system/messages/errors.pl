% Sentences for error(Formal, Context) terms.

error_message(Formal, Context) -->
    ( { names_place(Formal) } -> [] ; place(Context) ),
    (   hook_formal(Formal) -> []
    ;   formal(Formal) -> []
    ;   ['error: '], culprit(Formal)
    ),
    remark(Context).

hook_formal(Formal, Lines, Rest) :- hook(prolog, error_message(Formal, Lines, Rest)).

% These sentences name the predicate themselves.
names_place(existence_error(Kind, _)) :- ( Kind == procedure ; Kind == matching_rule ).

place(Context) --> { var(Context) }, !.
place(context(Where, _)) --> { nonvar(Where), \+ internal(Where) }, !, indicator(Where), [': '].
place(Name/Arity) --> { atom(Name) }, !, place(context(Name/Arity, _)).
place(file(File, Line, Column, _)) --> !, ['~w:~w:~w: '-[File, Line, Column]].
place(stream(_, Line, -1, _)) --> !, ['line ~w: '-[Line]].
place(stream(_, Line, Column, _)) --> !, ['line ~w, column ~w: '-[Line, Column]].
place(_) --> [].

internal(Where) :- strip_module(Where, _, Name/_), atom(Name), sub_atom(Name, 0, _, _, $).

remark(Context) -->
    (   { nonvar(Context), Context = context(_, Remark), nonvar(Remark), Remark \== '' }
    ->  [' (~w)'-[Remark]]
    ;   { nonvar(Context), Context = stack_limit(Bytes), integer(Bytes) }
    ->  [' (the stack_limit flag is ~D bytes; is a recursion endless?)'-[Bytes]]
    ;   []
    ).

indicator(Indicator) -->
    (   { nonvar(Indicator), Indicator = Module:Plain, ( Module == user ; Module == system ) }
    ->  indicator(Plain)
    ;   ['~q'-[Indicator]]
    ).

formal(instantiation_error) --> ['an argument is unbound where a value is needed'].
formal(uninstantiation_error(Term)) --> ['expected an unbound variable, found '], culprit(Term).
formal(type_error(Type, Term)) -->
    (   { Type == evaluable }
    ->  culprit(Term), [' is not an arithmetic function']
    ;   ['type error: '], expected(Type, Term),
        { kind_of(Term, Kind) },
        [' (~w)'-[Kind]]
    ).
formal(domain_error(Domain, Term)) --> ['domain error: '], expected(Domain, Term).
formal(existence_error(Kind, Term)) --> missing(Kind, Term).
formal(existence_error(Kind, Term, Container)) -->
    ['there is no '], words(Kind), [' '], culprit(Term), [' in '], culprit(Container).
formal(permission_error(Action, Kind, Call)) -->
    { Action == aggregate, Kind == incomplete_table },
    ['the tabled call '], goal(Call), [' depends on an aggregate or negation of itself'].
formal(permission_error(Action, Kind, Term)) -->
    ['not permitted to '], words(Action), [' '], words(Kind), [' '], goal(Term).
formal(representation_error(Limit)) -->
    { Limit == max_procedure_arity, current_prolog_flag(Limit, Most) },
    ['a predicate can have at most ~d arguments'-[Most]].
formal(representation_error(Limit)) --> ['cannot represent this: '], words(Limit).
formal(evaluation_error(Fault)) -->
    ['arithmetic error: '],
    ( { atom(Fault), arithmetic_fault(Fault, Text) } -> [Text] ; words(Fault) ).
formal(resource_error(Resource)) --> ['resource error: '], words(Resource).
formal(syntax_error(Fault)) --> ['syntax error: '], words(Fault).
formal(context_error(nodirective, Name)) --> ['~q can be used only while a file is loaded'-[Name]].
formal(system_error) --> ['system error'].
formal(system_error(Fault)) --> ['system error: '], words(Fault).
formal(io_error(Action, Stream)) --> ['input/output error on trying to ~w '-[Action]], stream(Stream).
formal(timeout_error(Action, Stream)) --> ['timed out trying to ~w '-[Action]], stream(Stream).
formal(format(Fault)) --> ['bad format: ~w'-[Fault]].
formal(format(Format, Arguments)) --> [Format-Arguments].
formal(format_argument_type(Directive, Term)) -->
    ['the format directive ~~~w cannot print '-[Directive]], culprit(Term).
formal(occurs_check(Var, Term)) -->
    ['unifying '], culprit(Var), [' with '], culprit(Term), [' would make a cyclic term'].
formal(assertion_error(Reason, Goal)) -->
    ['assertion failed: '], goal(Goal),
    ( { Reason == fail } -> [] ; [', which raised '], culprit(Reason) ).
formal(determinism_error(Where, Declared, Observed, _)) -->
    indicator(Where), [' is declared ~w, but its outcome was ~w'-[Declared, Observed]].
formal(opt_error(Fault)) --> option_fault(Fault).
formal(tor_error(Fault)) --> search_fault(Fault).

% A stream that is still open is known by its file or its alias.
stream(Stream) -->
    (   { nonvar(Stream),
          ( Property = file_name(Name) ; Property = alias(Name) ),
          catch(stream_property(Stream, Property), error(_, _), fail)
        }
    ->  culprit(Name)
    ;   culprit(Stream)
    ).

expected(What, Term) --> ['expected '], words(What), [', found '], culprit(Term).

missing(Kind, Term) --> { var(Kind) }, !, culprit(Term), [' does not exist'].
missing(procedure, Indicator) --> !, ['unknown procedure '], indicator(Indicator).
missing(matching_rule, Goal) --> !, ['no rule matches '], goal(Goal).
missing(source_sink, File) --> !, ['cannot find the file '], culprit(File).
missing(variable, Name) --> !, ['the global variable '], culprit(Name), [' has no value'].
missing(Kind, Term) --> words(Kind), [' '], culprit(Term), [' does not exist'].

arithmetic_fault(zero_divisor, 'division by zero').
arithmetic_fault(undefined, 'the result is undefined').
arithmetic_fault(float_overflow, 'the result is too large for a float').
arithmetic_fault(int_overflow, 'the result is too large for an integer').

option_fault(unknown_option(_:Flag)) --> ['unknown option ~w'-[Flag]].
option_fault(missing_value(Flag, Type)) --> ['the option ~w needs a value (~w)'-[Flag, Type]].
option_fault(value_type(Flag, Type, Value)) --> ['option ~w: '-[Flag]], expected(Type, Value).

search_fault(plain_disjunction) --> ['the search took an alternative that does not come from tor/2'].
search_fault(empty_log) --> ['the log has no line `left`, `right` or `solution`'].
search_fault(unopened_branch(Line)) --> ['line ~d of the log: `false` closes no branch'-[Line]].

% A name such as not_less_than_zero, as plain words.
words(Name) -->
    (   { atom(Name) }
    ->  { atomic_list_concat(Parts, '_', Name), atomic_list_concat(Parts, ' ', Text) },
        ['~w'-[Text]]
    ;   { string(Name) }
    ->  ['~w'-[Name]]
    ;   culprit(Name)
    ).

kind_of(Term, Kind) :-
    (   var(Term) -> Kind = 'an unbound variable'
    ;   integer(Term) -> Kind = 'an integer'
    ;   float(Term) -> Kind = 'a float'
    ;   string(Term) -> Kind = 'a string'
    ;   is_list(Term) -> Kind = 'a list'
    ;   atom(Term) -> Kind = 'an atom'
    ;   Kind = 'a compound term'
    ).
