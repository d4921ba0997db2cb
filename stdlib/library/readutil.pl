% Reading lines, and whole streams or files.

:- module(readutil, [
    read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3,
    read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_string/3,
    read_file_to_codes/3, read_file_to_terms/3
]).

read_line_to_string(Stream, Line) :-
    read_string(Stream, "\n", "\r", End, Text),
    (   End == -1,
        Text == ""
    ->  Line = end_of_file
    ;   Line = Text
    ).

read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line),
    (   Line == end_of_file
    ->  Codes = end_of_file
    ;   string_codes(Line, Read),
        Codes = Read
    ).

% The line keeps its line end. At the end of the stream, the list is closed.
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", End, Text),
    (   End == -1
    ->  Tail = [],
        format(codes(Codes), "~s", [Text])
    ;   format(codes(Codes, Tail), "~s~n", [Text])
    ).

read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), "~s", [Text]).

read_file_to_string(Spec, String, Options) :-
    setup_call_cleanup(
        open_spec(Spec, Options, Stream),
        read_string(Stream, _, String),
        close(Stream)).

read_file_to_codes(Spec, Codes, Options) :-
    option(tail(Tail), Options, []),
    read_file_to_string(Spec, Text, Options),
    format(codes(Codes, Tail), "~s", [Text]).

read_file_to_terms(Spec, Terms, Options) :-
    option(tail(Tail), Options, []),
    named_options([double_quotes, module, syntax_errors], Options, ReadOptions),
    setup_call_cleanup(
        open_spec(Spec, Options, Stream),
        read_terms(Stream, ReadOptions, Read, Tail),
        close(Stream)),
    Terms = Read.

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest, Tail)
    ).

open_spec(Spec, Options, Stream) :-
    absolute_file_name(Spec, Path, [access(read)|Options]),
    named_options([bom, encoding, newline], Options, OpenOptions),
    open(Path, read, Stream, OpenOptions).

named_options(Names, Options, Named) :-
    findall(Option, ( member(Name, Names), functor(Option, Name, 1), option(Option, Options) ), Named).
