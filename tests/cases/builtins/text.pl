% Atoms, strings and characters, at their edges.
:- encoding(utf8).
:- style_check(-singleton).
:- initialization(main).

t(( atom_length(f(x), N) )).
t(atom_length([a], N)).
t(atom_length([], N)).
t(atom_length(a, a)).
t(atom_length(a, -1)).
t(atom_length(1.0e10, N)).
t(atom_length(_, N)).
t(string_length([a, b], N)).
t(( string_length(f(x), N) )).
t(string_length([], N)).
t(string_length(a, a)).
t(atom_chars(X, [a|_])).
t(atom_chars(X, [a, _])).
t(atom_chars(X, [a|b])).
t(atom_chars(X, [1])).
t(atom_chars(X, [97, b])).
t(atom_chars(X, [a, 98])).
t(atom_chars(X, [ab])).
t(( atom_chars(X, [a, f(b)]) )).
t(atom_chars(X, foo)).
t(atom_chars(X, "ab")).
t(( atom_chars(f(x), L) )).
t(atom_chars([a], L)).
t(atom_chars(12, L)).
t(atom_chars(ab, "ab")).
t(atom_chars(ab, [97, 98])).
t(atom_chars(ab, foo)).
t(atom_chars(12, ['1', '2'])).
t(atom_chars(X, 1)).
t(atom_codes(X, [-1])).
t(atom_codes(X, [a])).
t(atom_codes(X, [0x110000])).
t(atom_codes(X, [])).
t(atom_codes(X, [97|_])).
t(atom_codes(X, [97, -1])).
t(atom_codes(X, [1.0])).
t(atom_chars(ab, [a|b])).
t(( atom_chars(f(x), [a]) )).
t(char_code(X, Y)).
t(char_code(ab, Y)).
t(char_code(1, Y)).
t(char_code(X, a)).
t(char_code(X, -1)).
t(char_code(X, 0x110000)).
t(char_code("a", X)).
t(char_code(a, a)).
t(char_code(X, 0)).
t(number_codes(X, "12")).
t(number_codes(X, [])).
t(number_codes(X, `1 `)).
t(number_codes(X, `+1`)).
t(number_codes(X, `- 1`)).
t(number_codes(X, `/**/1`)).
t(number_codes(X, `1a`)).
t(number_codes(X, `1e10`)).
t(number_codes(X, `inf`)).
t(number_codes(a, L)).
t(number_codes(1, `01`)).
t(number_codes(1, [_])).
t(number_codes(X, foo)).
t(number_codes(X, '12')).
t(number_codes(X, [_])).
t(number_chars(X, [a|b])).
t(number_chars(X, ['1', ab])).
t(number_chars(1, [a])).
t(number_codes(X, `\n 1`)).
t(atom_number(X, Y)).
t(atom_number(X, 1)).
t(atom_number(1, X)).
t(atom_number("12", X)).
t(atom_number(' 1', X)).
t(atom_number('+1', X)).
t(atom_number('-  1', X)).
t(atom_number('0x1A', X)).
t(atom_number('0''a', X)).
t(atom_number('1_000', X)).
t(atom_number(X, a)).
t(( atom_number(f(x), Y) )).
t(atom_number(`12`, X)).
t(atom_number('1', a)).
t(atom_number('1.0Inf', X)).
t(atom_number('--1', X)).
t(atom_number('1.', X)).
t(number_string(X, " 1 ")).
t(number_string(X, "1 a")).
t(number_string(1, S)).
t(number_string(X, Y)).
t(number_string(X, '12')).
t(number_string(X, `12`)).
t(number_string(a, S)).
t(number_string(X, "")).
t(number_string(X, "+1")).
t(number_string(X, 12)).
t(number_string(X, "- 1")).
t(number_string(1, "01")).
t(name(X, ` 1`)).
t(name(X, `-1`)).
t(name(1.5, L)).
t(name(X, Y)).
t(( name(f(x), L) )).
t(name(X, "12")).
t(name(X, [])).
t(name("ab", L)).
t(name(X, [a])).
t(atom_string(X, Y)).
t(atom_string(X, 12)).
t(atom_string(X, `ab`)).
t(atom_string([a], S)).
t(( atom_string(f(x), S) )).
t(atom_string([], S)).
t(atom_string(a, a)).
t(atom_string(1, "1")).
t(( atom_string(X, f(x)) )).
t(string_to_atom(X, abc)).
t(string_to_atom(`ab`, X)).
t(string_to_atom(1, X)).
t(string_chars(X, Y)).
t(string_chars(12, L)).
t(string_chars([a, b], L)).
t(string_chars(X, abc)).
t(string_chars(X, "abc")).
t(string_chars(X, [a, _])).
t(string_codes(X, [a])).
t(string_codes([], L)).
t(( string_chars(f(x), L) )).
t(string_codes(X, 12)).
t(string_chars(X, [ab])).
t(text_to_string(12, S)).
t(text_to_string([], S)).
t(text_to_string(_, S)).
t(( text_to_string(f(x), S) )).
t(text_to_string([a|_], S)).
t(string_code(-1, "a", C)).
t(string_code(a, "a", C)).
t(string_code(1, abc, C)).
t(string_code(1, `abc`, C)).
t(string_code(1, 12, C)).
t(get_string_code(0, "a", C)).
t(get_string_code(2, "a", C)).
t(get_string_code(1, abc, C)).
t(atom_concat(X, Y, Z)).
t(atom_concat(a, Y, Z)).
t(atom_concat(1, 2, Z)).
t(atom_concat(1, 2, 12)).
t(atom_concat(1, X, 12)).
t(( atom_concat(f(x), a, Z) )).
t(atom_concat([a], a, Z)).
t(( atom_concat(X, Y, f(x)) )).
t(atom_concat(a, b, "ab")).
t(atom_concat(X, X, abab)).
t(string_concat([a], b, Z)).
t(string_concat(a, b, ab)).
t(string_concat(X, b, ab)).
t(string_concat(X, Y, Z)).
t(( string_concat(f(x), a, Z) )).
t(( sub_atom(f(x), B, L, A, S) )).
t(sub_atom(abc, -1, L, A, S)).
t(sub_atom(abc, B, -1, A, S)).
t(sub_atom(abc, a, L, A, S)).
t(sub_atom(123, 1, 1, A, S)).
t(sub_atom(123, B, L, A, 2)).
t(sub_atom(abc, B, L, A, "b")).
t(( sub_atom(abc, B, L, A, f(x)) )).
t(sub_atom(abc, B, L, A, [b])).
t(sub_atom([a, b], B, 1, A, S)).
t(sub_atom(ab, B, L, A, '')).
t(sub_atom(abc, B, L, 1, S)).
t(sub_atom(abc, 4, L, A, S)).
t(sub_string([a, b], B, 1, A, S)).
t(sub_string(abc, B, L, A, b)).
t(sub_string(abc, B, L, A, `b`)).
t(sub_string(_, B, L, A, S)).
t(sub_atom_icasechk('ABCb', S, b)).
t(sub_atom_icasechk(abc, S, 'B')).
t(sub_atom_icasechk('ABCb', 3, b)).
t(( atomic_list_concat([a, f(x)], X) )).
t(atomic_list_concat([a, [b]], X)).
t(atomic_list_concat([a|_], X)).
t(atomic_list_concat(foo, X)).
t(atomic_list_concat([a|b], X)).
t(atomic_list_concat([1, 2], 12)).
t(atomic_list_concat([a, b], "ab")).
t(atomic_list_concat([a, X], ab)).
t(atomic_list_concat(L, '', ab)).
t(atomic_list_concat([a, X], ',', 'a,b')).
t(atomic_list_concat([1, X], ',', '1,b')).
t(atomic_list_concat(L, _, ab)).
t(atomic_list_concat(L, ',', X)).
t(atomic_list_concat(L, ',', '')).
t(atomic_list_concat(L, ab, xabab)).
t(atomic_list_concat(L, 1, 212)).
t(( atomic_list_concat([a, b], f(x), X) )).
t(atomic_list_concat([a, b], `,`, X)).
t(( atomic_list_concat(L, ',', f(x)) )).
t(atomic_list_concat(L, ",", "a,b")).
t(( atomic_list_concat([f(x)], ',', a) )).
t(atomic_list_concat([], X)).
t(atomic_list_concat(L, ',', `a,b`)).
t(atomics_to_string([a, 1, "b"], S)).
t(atomics_to_string([a, b], ',', S)).
t(( atomics_to_string([f(x)], S) )).
t(concat_atom([a, b], X)).
t(atomic_concat(a, 1, X)).
t(split_string("/a//b/", "/", "", L)).
t(split_string("//a//b//", "/", "/", L)).
t(split_string(" a  b ", " ", " ", L)).
t(split_string("  ", " ", " ", L)).
t(split_string("a, ,b", ",", " ", L)).
t(split_string(abc, b, [], L)).
t(split_string(`abc`, [b], "", L)).
t(split_string(123, "2", "", L)).
t(split_string(_, "", "", L)).
t(( split_string(f(x), "", "", L) )).
t(split_string("a,  b", " ,", " ", L)).
t(split_string("a  ,b", ", ", " ", L)).
t(split_string("a,,b", ",", ",", L)).
t(upcase_atom(1, X)).
t(upcase_atom("aß", X)).
t(upcase_atom([a], X)).
t(upcase_atom(_, X)).
t(( upcase_atom(f(x), X) )).
t(upcase_atom(a, "A")).
t(string_upper(a, 'A')).
t(string_upper([a], X)).
t(string_lower(12, X)).
t(downcase_atom('İΣ', X)).
t(( normalize_space(string(S), " a\n b") )).
t(( normalize_space(chars(S, T), ' a') )).
t(normalize_space(foo, a)).
t(( normalize_space(atom(A), 12) )).
t(( normalize_space(atom(A), f(x)) )).
t(normalize_space(_, a)).
t(( char_type(X, to_lower(a)) )).
t(( char_type(X, to_lower('A')) )).
t(( char_type(X, to_upper(a)) )).
t(( char_type(X, to_upper('A')) )).
t(( char_type(X, upper(a)) )).
t(( char_type(X, lower('A')) )).
t(( char_type(X, digit(3)) )).
t(( char_type(X, xdigit(10)) )).
t(char_type(X, Y)).
t(char_type(a, foo)).
t(char_type(ab, alpha)).
t(char_type(97, alpha)).
t(code_type(a, alpha)).
t(char_type("a", alpha)).
t(code_type(-1, T)).
t(( code_type(0'a, lower(X)) )).
t(( code_type(0'a, lower('A')) )).
t(( char_type(a, lower(65)) )).
t(( code_type(X, paren(Y)) )).
t(( char_type(f(x), alpha) )).
t(char_type(a, 1)).
t(( char_type(X, digit(W)) )).
t(( char_type('1', digit(a)) )).
t(char_type(X, end_of_file)).
t(code_type(X, end_of_file)).
t(( char_type(語, width(W)) )).
t(( char_type(a, code(X)) )).
t(string_lines(S, [a, "b"])).
t(string_lines("a\nb\n", L)).
t(string_lines("a\r\n\nb", L)).
t(string_lines("", L)).
t(dedent_lines("  a\n   b\n\n  c", S, [])).
t(dedent_lines("\ta\n    b", S, [])).
t(indent_lines("> ", "a\n\nb\n", S)).
t(( indent_lines([L]>>(L\=="a"), "> ", "a\n\nb", S) )).
t(interpolate_string("a $x {x} ${x}", S, [x=1], [])).
t(( interpolate_string("a $x {x} ${x}", S, [x=1], [start("{"), end("}")]) )).
t(( char_type(a, to_lower(X)) )).
t(( char_type('A', to_lower(X)) )).
t(( char_type(a, to_upper(X)) )).
t(( char_type('A', to_upper(X)) )).
t(( char_type(a, to_lower(a)) )).
t(( char_type(a, to_lower('A')) )).
t(( char_type('A', to_lower(a)) )).
t(( char_type('A', to_lower('A')) )).
t(( char_type(a, to_upper('A')) )).
t(( char_type('A', to_upper(a)) )).
t(( char_type(a, to_upper(a)) )).
t(( char_type('A', to_upper('A')) )).
t(( char_type(X, upper('A')) )).
t(( char_type(X, lower(a)) )).
t(( char_type(X, to_lower('1')) )).
t(( char_type(')', paren(X)) )).
t(( char_type(X, paren(')')) )).
t(( char_type('A', xdigit(10)) )).
t(( char_type(X, digit(10)) )).
t(( code_type(X, to_lower(0'A)) )).
t(char_type(end_of_file, T)).
t(( char_type(ß, lower(X)) )).
t(( char_type(X, decimal(1)) )).
t(( char_type(a, upper(f(x))) )).
t(code_type(-2, alpha)).
t(char_type(X, white)).
t(char_type(' ', T)).
t(code_type(10, T)).
t(char_type('.', T)).
t(char_type('"', T)).
t(number_string(X, " 1")).
t(number_string(X, "1 ")).
t(number_string(X, "0x1A")).
t(sub_atom_icasechk(abc, S, b)).
t(sub_atom_icasechk('aBc', S, 'B')).
t(atom_prefix(abc, ab)).
t(string_to_list("ab", L)).
t(wildcard_match("a*{b,c}?[x-z]", aqqcdy)).
t(( wildcard_match("A*", ab, [case_sensitive(false)]) )).
t(wildcard_match("[a", a)).
t(wildcard_match("{a", a)).
t(wildcard_match("\\*", "*")).
t(wildcard_match("[^a]", b)).
t(string_bytes("é", B, utf8)).
t(string_bytes(S, [195, 169], utf8)).
t(string_bytes("é", B, utf16be)).
t(string_bytes("é", B, iso_latin_1)).
t(string_bytes("語", B, iso_latin_1)).
t(string_bytes("a", B, foo)).
t(collation_key(a, K)).
t(( dedent_lines("  a\n   b", S, [chars(" ")]) )).
t(dedent_lines("\ta\n\t b", S, [])).
t(( dedent_lines("\ta\n    b", S, [tab(8)]) )).
t(dedent_lines("  a\n \n  b\n", S, [])).
t(dedent_lines("\n  a\n  b\n  ", S, [])).
t(( dedent_lines("..a\n.b", S, [chars(['.'])]) )).
t(( dedent_lines("..a\n.b", S, [chars(`.`)]) )).
t(interpolate_string("a $x {x} ${x}", S, [x="1"], [])).
t(( interpolate_string("a $x {x} ${x}", S, [x="1"], [start("{"), end("}")]) )).
t(( interpolate_string("a $x {x} ${x}", S, [x=y], [start("$")]) )).
t(interpolate_string("a x {y}", S, [x=y], [])).
t(interpolate_string("a {x}", S, [x-y], [])).
t(interpolate_string("{x}", S, [x=y], [])).
t(interpolate_string("{X}", S, ['X'=y], [])).
t(interpolate_string("$X", S, ['X'=y], [])).
t(string_code(0, "a", C)).

% One line for each goal: the goal, and the values of its variables in each solution or its error.
main :- forall(t(Goal), check(Goal)).

check(Goal) :-
    term_variables(Goal, Variables),
    catch(findall(Variables, limit(12, Goal), Outcome), error(Outcome, _), true),
    show(Goal), write(' ==> '), show(Outcome), nl.

show(Term) :-
    (   cyclic_term(Term)
    ->  write(cyclic)
    ;   \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), writeq(Copy) )
    ).
