% The stream built-ins that are written in Prolog.

:- module('$streams', [
    with_output_to/2, write_length/3, stream_position_data/3, ttyflush/0, set_prolog_IO/3,
    current_stream/3, see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
    get0/1, get0/2, get/1, get/2, put/1, put/2, display/1, display/2, prompt1/1,
    get_single_char/1, read_clause/3, copy_stream_data/2, copy_stream_data/3
]).

:- meta_predicate with_output_to(?, 0).

with_output_to(Sink, Goal) :-
    setup_call_cleanup(
        '$capture_begin'(Sink, Memory, Previous),
        ( call(Goal) -> '$capture_deliver'(Memory, Sink) ),
        '$capture_end'(Memory, Previous)).

write_length(Term, Length, Options) :-
    must_be(list, Options),
    exclude(is_max_length, Options, WriteOptions),
    format(string(Text), "~W", [Term, WriteOptions]),
    string_length(Text, Length),
    (   memberchk(max_length(Limit), Options)
    ->  Length =< Limit
    ;   true
    ).

is_max_length(Option) :- subsumes_term(max_length(_), Option).

stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Count, _, _), Count).
stream_position_data(line_position, '$stream_position'(_, _, Count, _), Count).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

ttyflush :- flush_output(user_output).

set_prolog_IO(Input, Output, Error) :-
    set_input(Input),
    set_output(Output),
    set_stream(Input, alias(user_input)),
    set_stream(Output, alias(user_output)),
    set_stream(Error, alias(user_error)).

current_stream(Name, Mode, Stream) :-
    stream_property(Stream, mode(Opened)),
    (   Opened == read
    ->  Mode = read
    ;   Mode = write
    ),
    (   stream_property(Stream, file_name(File))
    ->  Name = File
    ;   stream_property(Stream, file_no(Number))
    ->  Name = Number
    ;   Name = []
    ).

read_clause(Stream, Term, Options) :-
    read_term(Stream, Term, [syntax_errors(dec10)|Options]).

copy_stream_data(Input, Output) :-
    repeat,
    read_string(Input, 65536, Text),
    write(Output, Text),
    string_length(Text, Length),
    Length < 65536,
    !.

copy_stream_data(Input, Output, Length) :-
    must_be(nonneg, Length),
    read_string(Input, Length, Text),
    write(Output, Text).

prompt1(Prompt) :-
    (   stream_property(user_input, tty(true))
    ->  write(user_output, Prompt)
    ;   true
    ).

% Takes a key at a terminal, and otherwise the first character of a line that is not blank.
get_single_char(Code) :-
    '$at_terminal',
    !,
    '$read_key'(Code).
get_single_char(Code) :-
    read_string(user_input, "\n", " \t\r", End, Line),
    (   string_code(1, Line, First)
    ->  Code = First
    ;   Code = End
    ).

% Edinburgh I/O

% diverted(Stream, Name, Previous): Stream was opened under Name while Previous was current.
:- dynamic diverted/3.

see(Source) :-
    current_input(Previous),
    edinburgh_stream(Source, read, user_input, Previous, Stream),
    set_input(Stream).

tell(Sink) :- divert_output(Sink, write).

append(Sink) :- divert_output(Sink, append).

divert_output(Sink, Mode) :-
    current_output(Previous),
    edinburgh_stream(Sink, Mode, user_output, Previous, Stream),
    set_output(Stream).

edinburgh_stream(Name, Mode, User, Previous, Stream) :-
    must_be(nonvar, Name),
    (   Name == user
    ->  Stream = User
    ;   is_stream(Name)
    ->  Stream = Name
    ;   diverted(Stream, Name, _),
        is_stream(Stream),
        (   Mode == read
        ->  stream_property(Stream, input)
        ;   stream_property(Stream, output)
        )
    ->  true
    ;   open(Name, Mode, Stream),
        asserta(diverted(Stream, Name, Previous))
    ).

seeing(Source) :-
    current_input(Stream),
    edinburgh_name(Stream, user_input, Source).

telling(Sink) :-
    current_output(Stream),
    edinburgh_name(Stream, user_output, Sink).

edinburgh_name(Stream, User, Name) :-
    (   stream_property(Stream, alias(User))
    ->  Name = user
    ;   Name = Stream
    ).

seen :-
    current_input(Stream),
    close_diverted(Stream, set_input).

told :-
    current_output(Stream),
    close_diverted(Stream, set_output).

close_diverted(Stream, Restore) :-
    close(Stream),
    (   retract(diverted(Stream, _, Previous)),
        is_stream(Previous)
    ->  call(Restore, Previous)
    ;   true
    ).

get0(Code) :- get_code(Code).

get0(Stream, Code) :- get_code(Stream, Code).

get(Code) :- get(current_input, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    (   Next >= 0,
        code_type(Next, space)
    ->  get(Stream, Code)
    ;   Code = Next
    ).

put(Code) :- put_code(Code).

put(Stream, Code) :- put_code(Stream, Code).

display(Term) :- display(current_output, Term).

display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).
