% Command-line programs: the entry point, and parsing of the arguments.

:- module(prolog_main, [main/0, argv_options/3, argv_options/4, argv_usage/1]).

:- meta_predicate argv_options(:, -, -), argv_options(:, -, -, +), argv_usage(:).

main :-
    current_prolog_flag(argv, Arguments),
    (   \+ current_predicate(user:main/1), current_predicate(Module:main/1)
    ->  true
    ;   Module = user
    ),
    call(Module:main, Arguments).

argv_options(Arguments, Positional, Options) :- argv_options(Arguments, Positional, Options, []).

argv_options(Module:Arguments, Positional, Options, Settings) :-
    (   \+ current_predicate(Module:opt_type/3)
    ->  untyped(Arguments, Positional, Options)
    ;   Arguments = [Help], memberchk(Help, ['-h', '-?', '--help']), \+ declared(Module, h, _, _)
    ->  argv_usage(Module:debug),
        halt(0)
    ;   option(on_error(halt(Status)), Settings, halt(1))
    ->  Error = error(opt_error(_), _),
        catch(typed(Arguments, Module, Positional, Options),
              Error,
              ( print_message(error, Error), halt(Status) ))
    ;   typed(Arguments, Module, Positional, Options)
    ).

% Without opt_type/3, only long options are recognised, and a value is a number if it can be.
untyped([], [], []).
untyped([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   long_option(Argument, Flag, Given)
    ->  (   Given = value(Text) -> Name = Flag, ( atom_number(Text, Value) -> true ; Value = Text )
        ;   atom_concat(no_, Name, Flag) -> Value = false
        ;   Name = Flag, Value = true
        ),
        Option =.. [Name, Value],
        Options = [Option|More],
        untyped(Arguments, Positional, More)
    ;   Positional = [Argument|More],
        untyped(Arguments, More, Options)
    ).

long_option(Argument, Flag, Given) :-
    atom_concat(--, Text, Argument),
    (   sub_atom(Text, Before, _, After, =)
    ->  sub_atom(Text, 0, Before, _, Written),
        sub_atom(Text, _, After, 0, Value),
        Given = value(Value)
    ;   Written = Text, Given = none
    ),
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Flag).

typed([], _, [], []).
typed([Argument|Arguments], Module, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   long_option(Argument, Flag, Given)
    ->  Options = [Option|More],
        flag_option(Module, Flag, Given, Option, Arguments, Rest),
        typed(Rest, Module, Positional, More)
    ;   atom_chars(Argument, [-, Letter|Letters])
    ->  short_options([Letter|Letters], Module, Options, More, Arguments, Rest),
        typed(Rest, Module, Positional, More)
    ;   Positional = [Argument|More],
        typed(Arguments, Module, More, Options)
    ).

short_options([], _, Options, Options, Arguments, Arguments).
short_options([Letter|Letters], Module, [Option|Options], More, Arguments, Rest) :-
    (   Letters \== [], declared(Module, Letter, _, Type), \+ switch(Type, _)
    ->  atom_chars(Text, Letters), Given = value(Text), Later = []
    ;   Given = none, Later = Letters
    ),
    flag_option(Module, Letter, Given, Option, Arguments, Middle),
    short_options(Later, Module, Options, More, Middle, Rest).

flag_option(Module, Flag, Given, Option, Arguments, Rest) :-
    (   declared(Module, Flag, Name, Type)
    ->  (   Given = value(Text) -> Rest = Arguments, value(Flag, Type, Text, Value)
        ;   switch(Type, Value) -> Rest = Arguments
        ;   Arguments = [Text|Rest] -> value(Flag, Type, Text, Value)
        ;   throw(error(opt_error(missing_value(Flag, Type)), _))
        )
    ;   ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
        declared(Module, Positive, Name, Type),
        switch(Type, On)
    ->  Rest = Arguments,
        ( On == true -> Value = false ; Value = true )
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ),
    Option =.. [Name, Value].

declared(Module, Flag, Name, Type) :- call(Module:opt_type, Flag, Name, Type).

switch(boolean, true).
switch(boolean(Value), Value).

value(Flag, Type, Text, Value) :-
    (   convert(Type, Text, Converted)
    ->  Value = Converted
    ;   throw(error(opt_error(value_type(Flag, Type, Text)), _))
    ).

convert(Type, Text, Value) :-
    switch(Type, _),
    downcase_atom(Text, Word),
    memberchk(Word-Value, [true-true, yes-true, on-true, false-false, no-false, off-false]).
convert('|'(A, B), Text, Value) :- ( convert(A, Text, Value) ; convert(B, Text, Value) ).
convert(atom, Text, Text).
convert(file, Text, Text).
convert(file(Access), Text, Text) :- access_file(Text, Access).
convert(oneof(Atoms), Text, Text) :- memberchk(Text, Atoms).
convert(string, Text, String) :- atom_string(Text, String).
convert(term, Text, Term) :- term_to_atom(Term, Text).
convert(float, Text, Float) :- atom_number(Text, Number), Float is float(Number).
convert(natural, Text, Number) :- atom_number(Text, Number), is_of_type(positive_integer, Number).
convert(Type, Text, Number) :-
    memberchk(Type, [number, integer, nonneg, between(_, _)]),
    atom_number(Text, Number),
    is_of_type(Type, Number).

argv_usage(Module:_) :-
    ( current_prolog_flag(os_argv, [Program|_]) -> true ; Program = program ),
    ( described(Module, opt_help, help(header), Header) -> say('~w~n', [Header]) ; true ),
    ( described(Module, opt_help, help(usage), Usage) -> true ; Usage = ' [options]' ),
    say('Usage: ~w~w~n~nOptions:', [Program, Usage]),
    forall(distinct(Name, declared(Module, _, Name, Type)), option_usage(Module, Name, Type)),
    ( described(Module, opt_help, help(footer), Footer) -> say('~n~w', [Footer]) ; true ).

option_usage(Module, Name, Type) :-
    findall(Text, ( declared(Module, Flag, Name, _), dashed(Flag, Text) ), Texts),
    atomic_list_concat(Texts, ', ', Flags),
    (   switch(Type, _) -> Placeholder = ''
    ;   described(Module, opt_meta, Name, Placeholder) -> true
    ;   functor(Type, Kind, _), upcase_atom(Kind, Placeholder)
    ),
    ( described(Module, opt_help, Name, Help) -> true ; Help = '' ),
    say('  ~w ~w ~t~30|~w', [Flags, Placeholder, Help]).

dashed(Flag, Text) :-
    ( atom_length(Flag, 1) -> atom_concat(-, Flag, Text) ; atom_concat(--, Flag, Text) ).

described(Module, Predicate, Subject, Text) :-
    current_predicate(Module:Predicate/2),
    call(Module:Predicate, Subject, Text).

say(Format, Arguments) :- print_message(help, format(Format, Arguments)).
