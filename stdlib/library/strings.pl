% Text of several lines, and templates.

:- module(strings, [
    string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4
]).

:- meta_predicate
    indent_lines(1, +, +, -).

string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Ended),
        joined(Ended, String)
    ;   lines(String, Parts),
        (   append(Ended, [""], Parts)
        ->  Lines = Ended
        ;   Lines = Parts
        )
    ).

lines(Text, Lines) :- split_string(Text, "\n", "", Lines).

joined(Lines, Text) :- atomics_to_string(Lines, "\n", Text).

indent_lines(Prefix, In, Out) :- indent_lines(has_text, Prefix, In, Out).

has_text(Line) :- \+ split_string(Line, "", " \t", [""]).

indent_lines(Filter, Prefix, In, Out) :-
    lines(In, Lines),
    maplist(indented(Filter, Prefix), Lines, Indented),
    joined(Indented, Out).

indented(Filter, Prefix, Line, Indented) :-
    (   call(Filter, Line)
    ->  string_concat(Prefix, Line, Indented)
    ;   Indented = Line
    ).

dedent_lines(In, Out, Options) :-
    option(chars(Blank), Options, " \t"),
    option(tab(Tab), Options, 0),
    string_codes(Blank, Blanks),
    lines(In, Lines),
    maplist(parted(Blanks, Tab), Lines, Parted),
    findall(Margin, member(Margin-[_|_], Parted), Margins),
    (   Margins = [First|Others]
    ->  foldl(common_prefix, Others, First, Common)
    ;   Common = []
    ),
    maplist(without_margin(Common), Parted, Dedented),
    joined(Dedented, Out).

parted(Blanks, Tab, Line, Margin-Body) :-
    string_codes(Line, Codes),
    margin(Codes, Blanks, Tab, 0, Margin, Body).

margin([0'\t|Codes], Blanks, Tab, Column, [0'\s|Margin], Body) :-
    Tab > 0,
    !,
    Next is Column + 1,
    (   Next mod Tab =:= 0
    ->  margin(Codes, Blanks, Tab, Next, Margin, Body)
    ;   margin([0'\t|Codes], Blanks, Tab, Next, Margin, Body)
    ).
margin([Code|Codes], Blanks, Tab, Column, [Code|Margin], Body) :-
    memberchk(Code, Blanks),
    !,
    Next is Column + 1,
    margin(Codes, Blanks, Tab, Next, Margin, Body).
margin(Body, _, _, _, [], Body).

common_prefix([X|Xs], [X|Ys], [X|Common]) :- !, common_prefix(Xs, Ys, Common).
common_prefix(_, _, []).

without_margin(_, _-[], "") :- !.
without_margin(Common, Margin-Body, Line) :-
    append(Common, Kept, Margin),
    append(Kept, Body, Codes),
    string_codes(Line, Codes).

interpolate_string(In, Out, Map, Options) :-
    option(start(Start), Options, "{"),
    option(end(End), Options, "}"),
    maplist(string_codes, [In, Start, End], [Template, Opening, Closing]),
    interpolated(Template, Opening, Closing, Map, Codes),
    string_codes(Out, Codes).

interpolated([], _, _, _, []).
interpolated([Code|Codes], Opening, Closing, Map, Result) :-
    (   append(Opening, Inside, [Code|Codes]),
        variable_name(Inside, Name, After),
        append(Closing, Rest, After)
    ->  (   memberchk(Name = Value, Map)
        ->  format(codes(Result, More), "~w", [Value])
        ;   existence_error(template_var, Name)
        )
    ;   Result = [Code|More],
        Rest = Codes
    ),
    interpolated(Rest, Opening, Closing, Map, More).

variable_name([First|Codes], Name, Rest) :-
    code_type(First, prolog_var_start),
    name_codes(Codes, Others, Rest),
    atom_codes(Name, [First|Others]).

name_codes([Code|Codes], [Code|Name], Rest) :-
    code_type(Code, prolog_identifier_continue),
    !,
    name_codes(Codes, Name, Rest).
name_codes(Rest, [], Rest).
