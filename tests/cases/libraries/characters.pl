% library(ctypes), library(charsio), library(codesio) and library(ansi_term).
:- include(support/show).
members(Class, Text) :- findall(Code, ( between(0, 127, Code), call(Class, Code) ), Codes), atom_codes(Text, Codes).
shown(Goal, Text) :- with_output_to(string(Text), Goal).

check(members(Class, _)) :-
    member(Class, [is_alnum, is_alpha, is_cntrl, is_csym, is_csymf, is_digit, is_endfile, is_endline, is_graph, is_lower,
                   is_newline, is_newpage, is_period, is_print, is_punct, is_quote, is_space, is_upper, is_white]).
check(is_ascii(127)).
check(is_ascii(128)).
check(is_endfile(_)).
check(is_digit(_)).
check(is_paren(_, _)).
check(is_digit(0'f, 16, _)).
check(is_digit(0'F, 16, _)).
check(is_digit(0'g, 16, _)).
check(is_digit(0'8, 8, _)).
check(is_digit(_, 16, 11)).
check(is_digit(_, 10, 7)).
check(is_digit(_, 3, _)).
check(to_lower(0'A, _)).
check(to_lower(0'a, _)).
check(to_lower(0'1, _)).
check(to_lower(_, 0'a)).
check(to_upper(0'a, _)).
check(to_upper(0'A, _)).
check(to_upper(_, 0'A)).
check(upper_lower(0'A, _)).
check(upper_lower(0'a, _)).
check(upper_lower(_, 0'a)).
check(upper_lower(_, 0'1)).
check(upper_lower(_, _)).
check(format_to_chars("~w-~a", [f(x), y], _)).
check(format_to_chars("~w", [a], _, _)).
check(format_to_codes("~q", ['A b'], _)).
check(format_to_codes("~q", [a], _, _)).
check(write_to_chars('A'+"b", _)).
check(write_to_chars(a, _, _)).
check(write_to_codes('A'+1, _)).
check(write_to_codes(a, _, _)).
check(write_term_to_codes('A', _, [quoted(true)])).
check(write_term_to_codes('A', _, _, [quoted(true)])).
check(atom_to_chars('A b', _)).
check(atom_to_chars(f(x), _, _)).
check(number_to_chars(-1.5, _)).
check(number_to_chars(12, _, _)).
check(number_to_chars(a, _)).
check(read_from_chars(`f(X, Y, X).`, _)).
check(read_from_chars(`a + b`, _)).
check(read_from_chars(``, _)).
check(read_from_codes(`f(X). g.`, _)).
check(read_from_codes(``, _)).
check(read_term_from_chars(`f(X).`, _, [variable_names(_)])).
check(read_term_from_codes(`f(X).`, _, [variable_names(_)])).
check(Term-( open_chars_stream(`a. b.`, In), read(In, _), read(In, Term), close(In) )).
check(Char-( open_codes_stream(`xy`, In), get_char(In, Char), close(In) )).
check(with_output_to_chars(write(ab), _)).
check(with_output_to_chars(write(ab), _, _)).
check(Codes-Tail-with_output_to_chars(write(Out, ab), Out, Codes, Tail)).
check(with_output_to_codes(member(X, [1, 2]), _)) :- X = _.
check(with_output_to_codes(fail, _)).
check(with_output_to_codes(write(ab), _, _)).
check(Codes-Tail-with_output_to_codes(write(Out, ab), Out, Codes, Tail)).
check(shown(ansi_format([bold, fg(red)], "~w!", [plain]), _)).
check(shown(ansi_format(error, '~a', a), _)).
