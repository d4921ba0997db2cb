% Formatted output in the Edinburgh style. format/2 does all this and more.

:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

writef(Format) :- writef(Format, []).

writef(Format, Arguments) :-
    atom_chars(Format, Chars),
    emit(Chars, Arguments).

swritef(String, Format) :- swritef(String, Format, []).

swritef(String, Format, Arguments) :- with_output_to(string(String), writef(Format, Arguments)).

emit([], _).
emit([Char|Chars], Arguments) :-
    (   Char == '%', directive(Arguments, Remaining, Chars, Rest)
    ->  emit(Rest, Remaining)
    ;   Char == (\), escape(Escaped, Chars, Rest)
    ->  put_char(Escaped),
        emit(Rest, Arguments)
    ;   put_char(Char),
        emit(Chars, Arguments)
    ).

directive([Term|Rest], Rest) --> [w], { write(Term) }.
directive([Term|Rest], Rest) --> [d], { write_term(Term, [quoted(true), ignore_ops(true)]) }.
directive([Term|Rest], Rest) --> ( [p] ; [t] ), { print(Term) }.
directive([Codes|Rest], Rest) --> [s], { is_list(Codes), format('~s', [Codes]) }.
directive([Code|Rest], Rest) --> [n], { format('~c', [Code]) }.
directive([Term, Times|Rest], Rest) --> [r], { forall(between(1, Times, _), write(Term)) }.
directive(Arguments, Arguments) --> [f], { flush_output }.
directive([Term|Rest], Rest) -->
    decimal(Width),
    [Letter],
    {   downcase_atom(Letter, Side),
        format(string(Text), '~w', [Term]),
        string_length(Text, Length),
        Room is Width - Length,
        padding(Side, Room, Before, After),
        tab(Before), write(Text), tab(After)
    }.

padding(l, Room, 0, After) :- After is max(Room, 1).
padding(r, Room, Before, 0) :- Before is max(Room, 1).
padding(c, Room, Before, After) :- After is max(Room, 0) // 2, Before is max(Room, 0) - After.

escape('\n') --> ( [n] ; [l] ; [r] ).
escape('\t') --> [t].
escape('%') --> ['%'].
escape(\) --> [\].
escape(Char) --> decimal(Code), { char_code(Char, Code) }.

decimal(Number) --> weight(First), decimal(First, Number).

decimal(Number0, Number) -->
    (   weight(Digit)
    ->  { Number1 is Number0 * 10 + Digit }, decimal(Number1, Number)
    ;   { Number = Number0 }
    ).

weight(Digit) --> [Char], { char_type(Char, digit(Digit)) }.
