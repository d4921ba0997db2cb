% Files, folders, encodings, Edinburgh I/O, commands and dates, in a scratch folder.
:- initialization(main).

put_file(File, Options, Text) :- open(File, write, S, Options), write(S, Text), close(S).
bytes(File, Bytes) :- read_file_to_codes(File, Bytes, [encoding(octet), bom(false)]).

t(encodings, Name-Bytes-Back) :-
    member(Name, [utf8, iso_latin_1, utf16be, utf16le]),
    put_file(f, [encoding(Name)], 'é\n'), bytes(f, Bytes),
    read_file_to_string(f, Back, [encoding(Name)]).
t(byte_order_mark, Back) :-
    member(Name, [utf8, utf16be, utf16le]),
    put_file(f, [encoding(Name), bom(true)], 'é😀'), read_file_to_string(f, Back, []).
t(dos, Bytes) :- put_file(f, [newline(dos)], 'a\n'), bytes(f, Bytes).
t(update, Text) :-
    put_file(f, [], abcdef), open(f, update, S), seek(S, 2, bof, _), write(S, 'X'), close(S),
    read_file_to_string(f, Text, []).
t(seek, [A, At, B]) :-
    put_file(f, [], abcdef), open(f, read, S), get_char(S, _), seek(S, 2, current, _), get_char(S, A),
    seek(S, -1, eof, At), get_char(S, B), close(S).
t(across_buffers, N) :-
    format(atom(Text), "a~*c", [50000, 0'日]), put_file(f, [], Text), read_file_to_string(f, Back, []),
    atom_string(Text, Back), size_file(f, N).
t(dots_in_terms, Terms) :-
    put_file(f, [], 'a(\'. \', "x. y", 0\'. , =.. ). % b. c\n/* d. */ e.%\n1.5.'), read_file_to_terms(f, Terms, []).
t(after_read, [C, Line]) :-
    open_string("a.\n\n  b. ", S), read(S, _), peek_char(S, C), read_term(S, _, [term_position(P)]),
    stream_position_data(line_count, P, Line), close(S).
t(quiet_errors, T) :- open_string("a b. c.", S), \+ read_term(S, _, [syntax_errors(quiet)]), read(S, T).
t(fields, [A, B, P, C, D]) :-
    open_string(" a ,b;cdef", S), read_string(S, ",;", " ", _, A), read_string(S, ",;", " ", _, B),
    peek_string(S, 2, P), read_string(S, 3, C), read_string(S, _, D).
t(line_with_tail, A-B) :- open_string("a\nb", S), read_line_to_codes(S, A, []), read_line_to_codes(S, B, _).
t(edinburgh, [T, C, Now]) :-
    tell(f), write('t. '), put(0'x), told, append(f), write(y), told,
    see(f), read(T), get(C), seen, seeing(Now).
t(nested_capture, A-B) :- with_output_to(atom(A), ( write(a), with_output_to(codes(B), write(b)), write(c) )).
t(capture_undone, yes) :- catch(with_output_to(atom(_), throw(x)), x, true), \+ with_output_to(atom(_), fail).
t(full_disk, A) :- open('/dev/full', write, S), write(S, a), catch(close(S), error(io_error(A, _), _), true).
t(pipe, Line) :- open(pipe('echo hi'), read, S), read_line_to_string(S, Line), close(S).
t(environment, V-Status) :- setenv('PLC_CASE', 3), getenv('PLC_CASE', V), shell('exit $PLC_CASE', Status).
t(folders, Matches-Members) :-
    make_directory_path('d/e'), put_file('d/a.pl', [], a), copy_file('d/a.pl', 'd/e'),
    rename_file('d/a.pl', 'd/b.pl'), expand_file_name('d/*', Matches),
    setof(M, directory_member(d, M, [recursive(true), extensions([pl])]), Members),
    delete_directory_and_contents(d), \+ exists_directory(d).
t(missing, E) :-
    member(G, [delete_file(no), delete_directory(no), size_file(no, _), see(no), read_file_to_string(no, _, [])]),
    catch(G, error(E, _), true).
t(names, [B, D, N, E]) :-
    member(F, ['/a/b.c', a, /, 'a/b/', '/a', '.x', 'a.b/c']),
    file_base_name(F, B), file_directory_name(F, D), file_name_extension(N, E, F).
t(absolute, A) :- absolute_file_name('/a/./b/../c', A).
t(dates, D-S) :- member(Zone, ['UTC', 3600]), stamp_date_time(1700000000.5, D, Zone), date_time_stamp(D, S).
t(date_text, A-W) :-
    stamp_date_time(1700000000.5, D, 'UTC'), format_time(atom(A), '%F %T.%3f %a %b %:z %%', D),
    day_of_the_week(date(2023, 11, 14), W).

main :-
    tmp_file(case, Folder), make_directory(Folder), working_directory(Old, Folder),
    forall(member(Label, [encodings, byte_order_mark, dos, update, seek, across_buffers, dots_in_terms,
                          after_read, quiet_errors, fields, line_with_tail, edinburgh, nested_capture,
                          capture_undone, full_disk, pipe, environment, folders, missing, names,
                          absolute, dates, date_text]),
           ( catch(findall(R, t(Label, R), Out), error(Out, _), true), format("~w: ~q~n", [Label, Out]) )),
    working_directory(_, Old), delete_directory_and_contents(Folder).
