% Reading and writing comma-separated values.

:- module(csv,
          [ csv//1, csv//2, csv_options/2, csv_read_file/2, csv_read_file/3, csv_read_stream/3,
            csv_read_file_row/3, csv_read_row/3, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

% The arity is unbound until the first row gives it, or `any` if rows need not agree.
csv_options(csv_options(Separator, Quote, field(Strip, Convert, Case), Functor, Arity, Comment), Options) :-
    option(separator(Separator), Options, 0',),
    ( option(ignore_quotes(true), Options) -> Quote = none ; Quote = 0'" ),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Functor), Options, row),
    ( option(match_arity(false), Options) -> Arity = any ; option(arity(Arity), Options, _) ),
    ( option(skip_header(Lead), Options) -> atom_codes(Lead, Comment) ; Comment = [] ),
    must_be(code, Separator),
    must_be(oneof([preserve, up, down]), Case),
    must_be(atom, Functor).

csv(Rows) --> csv(Rows, []).

csv(Rows, Options) -->
    { csv_options(Format, Options), Format = csv_options(Separator, _, _, _, _, Comment) },
    (   { ground(Rows) }
    ->  emit_rows(Rows, Separator)
    ;   header(Comment),
        rows(Format, 1, Rows)
    ).

% Reading

header(Comment) -->
    ( { Comment \== [] }, literal(Comment) -> rest_of_line, header(Comment) ; [] ).

literal([]) --> [].
literal([Code|Codes]) --> [Code], literal(Codes).

rest_of_line --> ( row_end -> [] ; [_], rest_of_line ).

row_end --> ( "\r\n" -> [] ; "\n" -> [] ; "\r" -> [] ; \+ [_] ).

rows(Format, Number, Rows) -->
    (   \+ [_]
    ->  { Rows = [] }
    ;   row(Format, Number, Row),
        { Rows = [Row|More], Next is Number + 1 },
        rows(Format, Next, More)
    ).

row(csv_options(Separator, Quote, Field, Functor, Arity, _), Number, Row) -->
    fields(Separator, Quote, Field, Values),
    { length(Values, Found),
      ( ( Arity == any ; Arity = Found ) -> true ; wrong_length(Number, Arity, Found) ),
      Row =.. [Functor|Values]
    }.

wrong_length(Number, Arity, Found) :-
    ( var(Number) -> true ; atom_concat('fields in row ', Number, Remark) ),
    throw(error(domain_error(row_arity(Arity), Found), context(_, Remark))).

fields(Separator, Quote, Field, [Value|Values]) -->
    (   [Quote]
    ->  quoted(Codes)
    ;   bare(Separator, Written),
        { Field = field(true, _, _) -> stripped(Written, Codes) ; Codes = Written }
    ),
    { value(Field, Codes, Value) },
    ( [Separator] -> fields(Separator, Quote, Field, Values) ; row_end, { Values = [] } ).

quoted(Codes) -->
    [Code],
    ( ( { Code \== 0'" } ; "\"" ) -> { Codes = [Code|More] }, quoted(More) ; { Codes = [] } ).

bare(Separator, Codes) -->
    (   [Code], { Code \== Separator, Code \== 0'\n, Code \== 0'\r }
    ->  { Codes = [Code|More] },
        bare(Separator, More)
    ;   { Codes = [] }
    ).

stripped(Written, Codes) :- split_string(Written, "", " \t", [Text]), string_codes(Text, Codes).

value(field(_, Convert, Case), Codes, Value) :-
    ( Convert == true -> name(Read, Codes) ; atom_codes(Read, Codes) ),
    (   ( Case == preserve ; number(Read) ) -> Value = Read
    ;   Case == up -> upcase_atom(Read, Value)
    ;   downcase_atom(Read, Value)
    ).

csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Given) :-
    file_options(File, Given, Options),
    setup_call_cleanup(open(File, read, Stream, Options), csv_read_stream(Stream, Rows, Options), close(Stream)).

file_options(File, Given, Options) :-
    (   file_name_extension(_, Extension, File), downcase_atom(Extension, tsv)
    ->  append(Given, [separator(0'\t)], Options)
    ;   Options = Given
    ).

csv_read_stream(Stream, Rows, Options) :-
    read_stream_to_codes(Stream, Codes),
    csv(Read, Options, Codes, []),
    Rows = Read.

csv_read_file_row(File, Row, Given) :-
    file_options(File, Given, Options),
    csv_options(Format, Options),
    option(line(Number), Options, _),
    setup_call_cleanup(open(File, read, Stream, Options), each_row(Stream, Format, 1, Number, Row), close(Stream)).

each_row(Stream, Format, This, Number, Row) :-
    read_row(Stream, Format, This, Read),
    Read \== end_of_file,
    (   Number-Row = This-Read
    ;   Next is This + 1,
        each_row(Stream, Format, Next, Number, Row)
    ).

csv_read_row(Stream, Row, Format) :- read_row(Stream, Format, _, Row).

read_row(Stream, Format, Number, Row) :-
    (   at_end_of_stream(Stream)
    ->  Row = end_of_file
    ;   read_line_to_codes(Stream, Codes, Tail),
        complete_row(Stream, Format, Number, Codes, Tail, Read),
        Row = Read
    ).

% A quoted field may go on over more lines, and only one with a quote in it can end that.
complete_row(Stream, Format, Number, Codes, Tail, Row) :-
    (   Tail = [], row(Format, Number, Row, Codes, [])
    ->  true
    ;   through_quote(Stream, Tail, Rest),
        complete_row(Stream, Format, Number, Codes, Rest, Row)
    ).

through_quote(Stream, Codes, Tail) :-
    \+ at_end_of_stream(Stream),
    read_line_to_codes(Stream, Codes, Rest),
    (   \+ \+ ( Rest = [], memberchk(0'", Codes) )
    ->  Tail = Rest
    ;   through_quote(Stream, Rest, Tail)
    ).

% Writing

emit_rows([], _) --> [].
emit_rows([Row|Rows], Separator) --> emit_row(Row, Separator), emit_rows(Rows, Separator).

emit_row(Row, Separator) --> { Row =.. [_|Values] }, emit_fields(Values, Separator), "\r\n".

emit_fields([], _) --> [].
emit_fields([Value|Values], Separator) -->
    { must_be(atomic, Value), atom_codes(Value, Codes) },
    (   { member(Special, [Separator, 0'", 0'\n, 0'\r]), memberchk(Special, Codes) }
    ->  "\"", escaped(Codes), "\""
    ;   literal(Codes)
    ),
    ( { Values == [] } -> [] ; [Separator], emit_fields(Values, Separator) ).

escaped([]) --> [].
escaped([Code|Codes]) --> ( { Code == 0'" } -> "\"\"" ; [Code] ), escaped(Codes).

csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

% The rows are checked first, so that a wrong call leaves the file as it was.
csv_write_file(File, Rows, Given) :-
    file_options(File, Given, Options),
    must_be(list(callable), Rows),
    forall(( member(Row, Rows), Row =.. [_|Values] ), must_be(list(atomic), Values)),
    setup_call_cleanup(open(File, write, Stream, Options), csv_write_stream(Stream, Rows, Options), close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows),
    option(separator(Separator), Options, 0',),
    forall(member(Row, Rows), ( emit_row(Row, Separator, Codes, []), format(Stream, '~s', [Codes]) )).
