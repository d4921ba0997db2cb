% Grammar rules for common tokens, over lists of character codes.

:- module(dcg_basics,
          [ blank//0, blanks//0, blanks_to_nl//0, white//0, whites//0, nonblank//1, nonblanks//1,
            eol//0, eos//0, remainder//1, string//1, string_without//2, digit//1, digits//1,
            integer//1, float//1, number//1, xdigit//1, xdigits//1, xinteger//1,
            alpha_to_lower//1, atom//1, prolog_var_name//1
          ]).

blank --> [Code], { nonvar(Code), code_type(Code, space) }.

blanks --> ( blank -> blanks ; [] ).

blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

white --> [Code], { Code == 0'\s -> true ; Code == 0'\t }.

whites --> ( white -> whites ; [] ).

nonblank(Code) --> [Code], { code_type(Code, graph) }.

nonblanks(Codes) --> ( { Codes = [Code|More] }, nonblank(Code) -> nonblanks(More) ; { Codes = [] } ).

eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

eos([], []).

remainder(Rest, Rest, []).

string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

string_without(Ends, Codes) -->
    { string(Ends) -> string_codes(Ends, Stops) ; Stops = Ends },
    until(Stops, Codes).

until(Stops, Codes) -->
    (   { Codes = [Code|More] }, [Code], { \+ memberchk(Code, Stops) }
    ->  until(Stops, More)
    ;   { Codes = [] }
    ).

digit(Code) -->
    [Code],
    { integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) }.

digits(Codes) --> ( { Codes = [Code|More] }, digit(Code) -> digits(More) ; { Codes = [] } ).

integer(Value) -->
    (   { nonvar(Value) }
    ->  formatted('~d', Value)
    ;   signed_digits(Codes, []),
        { number_codes(Value, Codes) }
    ).

float(Value) --> ( { float(Value) } -> formatted('~w', Value) ; number(Value), { float(Value) } ).

number(Value) -->
    (   { nonvar(Value) }
    ->  { number(Value) }, formatted('~w', Value)
    ;   signed_digits(Codes, Fraction),
        (   ".", some_digits(Decimals, Exponent)
        ->  { Fraction = [0'.|Decimals] }
        ;   { Fraction = Exponent }
        ),
        (   ( "e" ; "E" )
        ->  { Exponent = [0'e|Power] }, signed_digits(Power, [])
        ;   { Exponent = [] }
        ),
        { number_codes(Value, Codes) }
    ).

signed_digits(Codes, Rest) -->
    ( "-" -> { Codes = [0'-|Digits] } ; "+" -> { Codes = Digits } ; { Codes = Digits } ),
    some_digits(Digits, Rest).

some_digits([Code|Codes], Rest) -->
    digit(Code),
    ( some_digits(Codes, Rest) -> [] ; { Codes = Rest } ).

xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

xdigits(Weights) -->
    ( { Weights = [Weight|More] }, xdigit(Weight) -> xdigits(More) ; { Weights = [] } ).

xinteger(Value) -->
    (   { nonvar(Value) }
    ->  formatted('~16r', Value)
    ;   ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ),
        xdigit(First),
        xdigits(Weights),
        { foldl(shift_in, Weights, First, Magnitude), Value is Sign * Magnitude }
    ).

shift_in(Weight, Value0, Value) :- Value is Value0 * 16 + Weight.

alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, alpha),
        \+ code_type(Code, digit),
        char_code(Char, Code),
        downcase_atom(Char, Small),
        char_code(Small, Lower)
    }.

atom(Atom) --> { must_be(nonvar, Atom) }, formatted('~w', Atom).

prolog_var_name(Name) -->
    [First],
    { First == 0'_ -> true ; code_type(First, upper) },
    name_codes(Codes),
    { atom_codes(Name, [First|Codes]) }.

name_codes(Codes) -->
    (   [Code], { code_type(Code, csym) }
    ->  { Codes = [Code|More] }, name_codes(More)
    ;   { Codes = [] }
    ).

formatted(Format, Value, Codes, Rest) :- format(codes(Codes, Rest), Format, [Value]).
