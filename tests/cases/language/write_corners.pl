% Spacing, brackets, quotes, depth limits and cycles in the writer, and what the reader refuses.
:- initialization(main).

:- op(200, yf, pf), op(200, xf, ++), op(700, xfx, 'x y'), op(200, fy, 'p q').
:- op(200, fy, pre), op(450, xfx, ..).

text(T) :- member(T, [
    "- 1", "-(-(1))", "+ 1", "-(1)^2", "-(1^2)", "(-1)^2", "-(a)^2", "1-(-(2))", "a-(b:-c)",
    "(a:-b):-c", "a mod (b+c)", "(a+b) mod c", "f(x) mod [a]", "[a] is {b}", "a mod -1", "-(-(-))",
    "- = -", "\\+ [a]", "\\+ {a}", "-((a,b))", "dynamic [a]", "dynamic (a,b)", "dynamic - 1",
    "dynamic dynamic", "dynamic mod/2", "f(dynamic a)", "f(:- a)", "f(a:-b,c)", "[a:-b|c]", "{:-}",
    "a= \\+b", "a= \\+", "- dynamic a", "* * *", "- - -", "mod mod mod", "(a|b)", "f(a|b)", "(;)=a",
    "','=a", "a ',' b", "a '=' b", "'-' a", "'-'-1", "- =(a,b)", "f()", "[](a)", "{}(a,b)", "[ ]",
    "X(a)", "$a", "1e10", "1.0e", "-1.0Inf", "1.5NaN", "1.0e400", "1.0e-400", "1e22", "1e15", "1e14",
    "1234567890123456.0", "0.0001", "0.00001", "1.5e-7", "-0.0", "1 000 000", "1_a", "0xFF_FF",
    "0''", "0'\\e", "0'\\x41", "0xg", "'a\\x41 b'", "'a\\c   b'", "'\\u12'", "'\\xD800\\'",
    "'\\0\\\\a\\e\\177\\\\xa0\\\\xad\\é\\x200b\\'", "'a''b\"c`'", "`a``b`", "éa", "'Éa'", "日本",
    "f(→,+→)", "'²'", "'😀a'", "'!!'", "[a,]", "()", "[a|b,c]", "2**3**4", "2^ -1", "a- - -1",
    "'$VAR'(-1)", "'$VAR'('Foo')", "'$VAR'(a)", "\"a\" is \"b\"", "'A' is 'B'", "(a+b) pf", "a pf pf",
    "-(1 pf)", "a ++ + b", "(-) ++", "a 'x y' b", "1 'x y' 2", "'p q' 'A'", "pre -1", "pre(pre)",
    "1.. -2", "a,(-)", "-(3)*2", "-(3*2)", "-((a+b)^c)", "a- ','", "a= #", "a+/*c*/b", "a.%c", "",
    "2.98023223876953125e-8", "70368744177664.125"
]).

main :-
    forall(text(Text),
           catch(( term_string(T, Text), format("~w  ⇒  ~k  ~q~n", [Text, T, T]) ),
                 error(syntax_error(_), _),
                 format("~w  ⇒  error~n", [Text]))),
    Sample = f(a+b, [1,2|c], (a:-b,c;d->e), -a, - 1, {x,y}, (a|b), "s", a mod b),
    forall(member(Options, [[spacing(next_argument)], [ignore_ops(true)], [dotlists(true)],
                            [fullstop(true)], [max_depth(3)], [quoted(true), priority(0)]]),
           ( write_term(Sample, Options), nl )),
    forall(( member(T, [[1,2,3,4,5], [[1,2,3],[4,5,6],f(g(x))|t], 1+2+3+4+5, {a,b,c}]),
             between(1, 5, Depth)
           ),
           ( write_term(T, [max_depth(Depth)]), nl )),
    X = [a,b|X], Y = g(Y, X), Z = h(1),
    print(k(X, Y, Z, Z)), nl,
    write_term(Y, [max_depth(3)]), nl,
    write_canonical(f(A, _, A, '$VAR'(1), {a})), nl,
    write([a - "-", f(x) is "a", "-" - b]), nl,
    write(a), write_term(b, [partial(true)]), write_term(+, [fullstop(true), nl(true)]).
