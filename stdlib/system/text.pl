% The text built-ins that are written in Prolog.

:- module('$text', [
    normalize_space/2, text_concat/3, atomic_concat/3, atom_prefix/2, collation_key/2,
    wildcard_match/2, wildcard_match/3
]).

normalize_space(Out, In) :-
    '$normalized_space'(In, Normalized),
    format(Out, "~w", [Normalized]).

atomic_concat(Left, Right, Atom) :- atomic_list_concat([Left, Right], Atom).

atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

collation_key(Text, Key) :- text_to_string(Text, Key).

% What is unknown takes the form of what is known: a string before a list before an atom.
text_concat(Left, Right, Whole) :-
    Texts = [Left, Right, Whole],
    maplist(known_string, Texts, Strings),
    Strings = [LeftString, RightString, WholeString],
    (   member(Form, [string, codes, chars]),
        member(Text, Texts),
        has_form(Form, Text)
    ->  true
    ;   Form = atom
    ),
    string_concat(LeftString, RightString, WholeString),
    maplist(unknown_text(Form), Strings, Texts).

known_string(Text, String) :-
    (   var(Text)
    ->  true
    ;   atom_string(Text, String)
    ).

has_form(string, Text) :- string(Text).
has_form(codes, Text) :- nonvar(Text), Text = [First|_], integer(First).
has_form(chars, Text) :- nonvar(Text), Text = [First|_], atom(First).

unknown_text(Form, String, Text) :-
    (   var(Text)
    ->  in_form(Form, String, Text)
    ;   atom_string(Text, String)
    ).

in_form(string, String, String).
in_form(codes, String, Codes) :- string_codes(String, Codes).
in_form(chars, String, Chars) :- string_chars(String, Chars).
in_form(atom, String, Atom) :- atom_string(Atom, String).

wildcard_match(Pattern, Text) :- wildcard_match(Pattern, Text, []).

wildcard_match(Pattern, Text, Options) :-
    maplist(compared_chars(Options), [Pattern, Text], [PatternChars, Chars]),
    wildcards(PatternChars, outside, Wildcards, []),
    matches(Wildcards, Chars),
    !.

compared_chars(Options, Text, Chars) :-
    atom_string(Text, String),
    (   memberchk(case_sensitive(false), Options)
    ->  string_lower(String, Compared)
    ;   Compared = String
    ),
    string_chars(Compared, Chars).

wildcards([], _, [], []).
wildcards([Char|Chars], Place, Wildcards, Rest) :-
    (   Place == inside, memberchk(Char, [',', '}'])
    ->  Wildcards = [],
        Rest = [Char|Chars]
    ;   wildcard(Char, Chars, Wildcard, After),
        Wildcards = [Wildcard|More],
        wildcards(After, Place, More, Rest)
    ).

wildcard(*, Chars, many, Chars) :- !.
wildcard(?, Chars, any, Chars) :- !.
wildcard(\, [Char|Chars], char(Char), Chars) :- !.
wildcard('[', Chars, set(Ranges), Rest) :- !, ranges(Chars, Ranges, Rest).
wildcard('{', Chars, choice(Options), Rest) :- !, options(Chars, Options, Rest).
wildcard(Char, Chars, char(Char), Chars).

ranges([], _, _) :- syntax_error('Unmatched \'[\'').
ranges([']'|Rest], [], Rest) :- !.
ranges([\, Char|Chars], [Char-Char|Ranges], Rest) :- !, ranges(Chars, Ranges, Rest).
ranges([Low, -, High|Chars], [Low-High|Ranges], Rest) :- High \== ']', !, ranges(Chars, Ranges, Rest).
ranges([Char|Chars], [Char-Char|Ranges], Rest) :- ranges(Chars, Ranges, Rest).

options(Chars, [Option|Options], Rest) :-
    wildcards(Chars, inside, Option, After),
    (   After = [','|More]
    ->  options(More, Options, Rest)
    ;   After = ['}'|Rest]
    ->  Options = []
    ;   syntax_error('Unmatched \'{\'')
    ).

matches([], []).
matches([Wildcard|Wildcards], Chars) :- matches(Wildcard, Wildcards, Chars).

matches(many, Wildcards, Chars) :- append(_, Rest, Chars), matches(Wildcards, Rest).
matches(any, Wildcards, [_|Rest]) :- matches(Wildcards, Rest).
matches(char(Char), Wildcards, [Char|Rest]) :- matches(Wildcards, Rest).
matches(set(Ranges), Wildcards, [Char|Rest]) :-
    once(( member(Low-High, Ranges), Low @=< Char, Char @=< High )),
    matches(Wildcards, Rest).
matches(choice(Options), Wildcards, Chars) :-
    member(Option, Options),
    append(Option, Wildcards, Joined),
    matches(Joined, Chars).
