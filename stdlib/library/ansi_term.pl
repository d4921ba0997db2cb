% Coloured output, where the output is a terminal that wants it.

:- module(ansi_term, [ansi_format/3]).

:- meta_predicate ansi_format(+, +, :).

ansi_format(Style, Format, Arguments) :-
    (   wants_colour
    ->  phrase(style(Style), Parameters),
        atomic_list_concat(Parameters, ;, Selection),
        setup_call_cleanup(select_rendition(Selection), format(Format, Arguments), select_rendition(0))
    ;   format(Format, Arguments)
    ).

wants_colour :-
    current_output(Out),
    stream_property(Out, tty(true)),
    \+ ( getenv('NO_COLOR', Value), Value \== '' ),
    \+ getenv('TERM', dumb).

% The escape sequence takes no room on the screen, so column stops must not count it.
select_rendition(Selection) :-
    current_output(Out),
    line_position(Out, Column),
    format('\e[~wm', [Selection]),
    set_stream(Out, line_position(Column)).

style(Style) --> { var(Style) }, !, { instantiation_error(Style) }.
style([]) --> !.
style([Style|Styles]) --> !, style(Style), style(Styles).
style(Class) --> { class(Class, Style) }, !, style(Style).
style(Attribute) --> { must_be(ground, Attribute) }, attribute(Attribute), !.
style(Name) --> { atom(Name) }, !.
style(Style) --> { domain_error(sgr_code, Style) }.

class(error, [bold, fg(red)]).
class(warning, fg(red)).
class(comment, fg(green)).
class(code, fg(blue)).

attribute(Effect) --> { effect(Effect, Parameter) }, [Parameter].
attribute(fg(Colour)) --> colour(Colour, 30).
attribute(bg(Colour)) --> colour(Colour, 40).
attribute(hfg(Colour)) --> named_colour(Colour, 90).
attribute(hbg(Colour)) --> named_colour(Colour, 100).
attribute(fg8(Colour)) --> colour(Colour, 30).
attribute(bg8(Colour)) --> colour(Colour, 40).
attribute(fg(Red, Green, Blue)) --> [38, 2, Red, Green, Blue].
attribute(bg(Red, Green, Blue)) --> [48, 2, Red, Green, Blue].

effect(reset, 0).
effect(bold, 1).
effect(faint, 2).
effect(italic, 3).
effect(underline, 4).
effect(blink(slow), 5).
effect(blink(rapid), 6).
effect(negative, 7).
effect(conceal, 8).
effect(crossed_out, 9).

colour(Colour, Base) -->
    { Extended is Base + 8 },
    (   { integer(Colour) }
    ->  [Extended, 5, Colour]
    ;   { hex_colour(Colour, Red, Green, Blue) }
    ->  [Extended, 2, Red, Green, Blue]
    ;   named_colour(Colour, Base)
    ).

hex_colour(Colour, Red, Green, Blue) :-
    atom(Colour),
    atom_length(Colour, 7),
    atom_concat(#, Digits, Colour),
    atom_concat('0x', Digits, Literal),
    atom_number(Literal, Value),
    Red is Value >> 16,
    Green is Value >> 8 /\ 255,
    Blue is Value /\ 255.

named_colour(Name, Base) -->
    { Offsets = [black-0, red-1, green-2, yellow-3, blue-4, magenta-5, cyan-6, white-7, default-9],
      memberchk(Name-Offset, Offsets),
      Parameter is Base + Offset
    },
    [Parameter].
