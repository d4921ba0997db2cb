% Rounding, errors and column arithmetic in format/2.
:- initialization(main).

case("~g ~g ~g ~g ~3g ~g ~0g", [1.0, 100000.0, 1.0e10, 0.00001234, 3.14159, 3, 25.0]).
case("~e ~0e ~3e ~2e", [1, 2.5, 1.0e100, 12345]).
case("~0f ~0f ~0f ~1f ~2f ~20f", [0.5, 1.5, 2.5, 0.25, 2.675, 0.1]).
case("~2f ~e ~g", [N, N, N]) :- N is 10^23 + 1.
case("~2f ~e ~0f ~2f ~2f", [inf, nan, 3, -0.001, 1+2]).
case("~d ~D ~2d ~0d ~1D ~I ~2I ~:d", [1+2, -1234, 0, 5, -5, 1000000, 10000, 1234567]).
case("~r ~16r ~a ~a ~s ~s", [9, -255, 1.5, "s", abc, [a, b]]).
case("~w", [a|b]).
case("~0n~0c~3~", [0'a]).
case(Template, [Value]) :-
    member(Template-Value, ["~2f"-a, "~d"-1.0, "~a"-f(x), "~s"-1, "~c"-a, "~1r"-1, "~z"-a, "~@"-fail]).
case(Template, []) :- member(Template, ["~", "a~w", f(x), 1]).
case("a~w", [a, b]).
case("~*c", [-1, 0'a]).
case("abcdef~3|~w~4+x", [g]).
case("~w~t~2|~w~t~6|~w~t~3+x", [abcd, e, f]).
case("~w~30|~w", ['a\nb', c]).
case(Template, []) :-
    member(Template, ["a\tb~12|c", "a~t~5|b~nc~t~4+d", "a~tb~nc~5|d", "a~Nb~t~3|~Nc", "é~t日~5|"]).
case(Template, [Width]) :-
    member(Template, ["~ta~t~*|", "~ta~tb~t~*|", "~ta~tb~tc~t~*|", "~`-ta~`.tb~tc~td~t~*|"]),
    between(4, 10, Width).

main :-
    forall(case(Template, Values),
           ( catch(( format(string(Text), Template, Values) -> true ; Text = failed ), error(Text, _), true),
             format("~q  ~q~n", [Template, Text])
           )),
    write(abc), format("~t~w~4+x~n", [a]),
    write(abc), format("~Nx~n"),
    catch(format("before~wafter", []), _, nl),
    format(codes(Codes, Tail), "ab", []), Tail = [end], print(Codes), nl.
