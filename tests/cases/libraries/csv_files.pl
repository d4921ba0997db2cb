% library(csv).
:- include(support/show).
:- use_module(library(csv)).
parse(Text, Options, Rows) :- string_codes(Text, Codes), phrase(csv(Rows, Options), Codes).
emit(Rows, Options, Text) :- phrase(csv(Rows, Options), Codes), string_codes(Text, Codes).
with_file(Extension, Text, File, Goal) :-
    tmp_file(csv, Base),
    file_name_extension(Base, Extension, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    call_cleanup(findall(Goal, Goal, Goals), delete_file(File)),
    member(Goal, Goals).

check(det(parse("a,b\n1,2.5\n", [], _))).
check(parse("a,b\r\n1,2", [], _)).
check(parse("a\rb", [], _)).
check(parse("", [], _)).
check(parse("\n", [], _)).
check(parse("a\n\nb\n", [], _)).
check(parse(",\n", [], _)).
check(parse("\"a,\"\"b\"\"\nc\",\"12\"\n", [], _)).
check(parse("\"open", [], _)).
check(parse("\"a\"b,c", [], _)).
check(parse("a\"b,c", [], _)).
check(parse("\"a\",b", [ignore_quotes(true)], _)).
check(parse(" a , 1 , \"b \" \n", [], _)).
check(parse(" a , 1 , \"b \" \n", [strip(true)], _)).
check(parse("1,-2,+3,0x1F,1e3,1.,0'a,007,1_000,- 1", [], _)).
check(parse("1,a", [convert(false)], _)).
check(parse("Ab,1", [case(up)], _)).
check(parse("Ab,\"Cd\"", [case(down)], _)).
check(parse("a;b,c", [separator(0';), functor(f)], _)).
check(parse("a,b\nc\n", [], _)).
check(parse("a,b\nc\n", [match_arity(false)], _)).
check(parse("a,b\n", [arity(3)], _)).
check(parse("# x\n# y\na,b\n#c,d\n", [skip_header(#)], _)).
check(det(emit([row(a, 1, 2.5), row('b,c', 'd"e', "f\ng")], [], _))).
check(emit([row('', ' a', 'a b', '12', "s")], [], _)).
check(emit([row('a;b', 'c,d')], [separator(0';)], _)).
check(emit([row(a), row(b, c)], [], _)).
check(emit([], [], _)).
check(Rows-with_file(csv, "a,1\nb,2\n", File, csv_read_file(File, Rows))).
check(Rows-with_file(tsv, "a,b\t1\n", File, csv_read_file(File, Rows, [functor(t)]))).
check(Line-Row-with_file(csv, "a,1\n\"b\nc\",2\nd,3", File, csv_read_file_row(File, Row, [line(Line)]))).
check(Text-with_file(csv, "", File, ( csv_write_file(File, [row(a, 'b c'), row(1, ',')]), read_file_to_string(File, Text, []) ))).
check(Text-with_file(tsv, "", File, ( csv_write_file(File, [row(a, b)], []), read_file_to_string(File, Text, []) ))).
check(Rows-( open_string("a,1\nb,2\n", In), csv_read_stream(In, Rows, []) )).
check([A, B, C]-( open_string("a;\"1\n2\"\nb;2", In), csv_options(Options, [separator(0';)]),
                  csv_read_row(In, A, Options), csv_read_row(In, B, Options), csv_read_row(In, C, Options) )).
check(Text-with_output_to(string(Text), ( current_output(Out), csv_write_stream(Out, [row(a, 1)], []) ))).
check(csv_read_file('no such file.csv', _)).
