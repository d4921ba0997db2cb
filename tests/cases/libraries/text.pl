% The grammar libraries, library(writef) and library(main).
:- include(support/show).
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- use_module(library(main)).
parse(Rule, Text, Rest) :- string_codes(Text, Codes), phrase(Rule, Codes, Left), string_codes(Rest, Left).
generate(Rule, Text) :- phrase(Rule, Codes), string_codes(Text, Codes).
opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, integer).
opt_type(name, name, atom).
opt_type(dry_run, dry, boolean).
opt_type(f, factor, float).

check(det(parse(number(_), "1.e5", _))).
check(parse(number(_), "+1e5x", _)).
check(parse(number(_), "-1.5E+3", _)).
check(parse(number(_), "1e", _)).
check(parse(number(_), ".5", _)).
check(parse(float(_), "12", _)).
check(det(parse(integer(_), "+123456789012345678901234567890", _))).
check(parse(xinteger(_), "-fF", _)).
check(parse(xdigits(_), "aFg", _)).
check(parse(blanks_to_nl, " a", _)).
check(parse(blanks_to_nl, " ", _)).
check(parse(eol, "\r\nx", _)).
check(parse(prolog_var_name(_), "_a1 b", _)).
check(parse(alpha_to_lower(_), "A", _)).
check(parse(alpha_to_lower(_), "1", _)).
check(parse(string_without("b", _), "ab", _)).
check(parse(string(_), "ab", _)).
check(parse(sequence(digit, _), "12", _)).
check(det(parse(sequence(digit, `,`, _), "1,2", _))).
check(parse(sequence(digit, `,`, _), "1,a", _)).
check(parse(sequence(digit, `,`, _), "a", _)).
check(parse(sequence(string, `,`, _), "a,b", _)).
check(det(parse(sequence(`[`, digit, `,`, `]`, _), "[1,2]", _))).
check(det(parse(optional(`a`, {true}), "b", _))).
check(det(generate(sequence(integer, `, `, [1,2,3]), _))).
check(T-generate(foreach(member(X, [1,2]), integer(X), `,`), T)).
check(generate(xinteger(-255), _)).
check(generate((number(1.5), blanks, atom(a), digits(`12`)), _)).
check(swritef(_, '%w %d %p %s%n%r', ['B c', a+'B', 'B', `abc`, 65, ab, 2])).
check(swritef(_, '%4c|%4c|%2l|%4L|%4R', [a,ab,abc,a,b])).
check(swritef(_, '\\n\\l\\t\\\\ \\101 \\q \\% %q %w', [])).
check(writef('%w\\n', [line])).
check(argv_options(['-v','-n10','--name=x','--no-verbose','--dry-run',p,'-vn','4','-f','1','--','-z'], _, _)).
check(argv_options(['-z'], _, _, [on_error(error)])).
check(argv_options(['-n',a], _, _, [on_error(error)])).
check(argv_options(['-n'], _, _, [on_error(error)])).
check(argv_options(lists:['-v','--x=1.5','--no-z','--a-b=c',p], _, _)).
