% Grammars over streams. The input is a list of codes whose unread tail is an attributed variable.
%
% The attribute is unread(Stream, Origin, Position, Block). Origin is where the list starts in the
% stream, and Position where this tail does. Block is set for good when it is read, since
% backtracking cannot put the characters back.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
          ]).

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), phrase_from_stream(Grammar, Stream), close(Stream)).

phrase_from_stream(Grammar, Stream) :-
    stream_property(Stream, position(Origin)),
    catch(parse(Grammar, Stream),
          error(syntax_error(Fault), end_of_file-Left),
          relocate(Fault, Stream, Origin, Left)).

% Nothing else refers to the list's start, so what a grammar has left behind can be collected.
parse(Grammar, Stream) :- stream_to_lazy_list(Stream, Codes), phrase(Grammar, Codes).

% A list that has been read to its end no longer leads to its stream.
relocate(Fault, Stream, Origin, Left) :-
    stream_property(Stream, position(End)),
    location(unread(Stream, Origin, End, _), Left, 0, Location),
    throw(error(syntax_error(Fault), Location)).

stream_to_lazy_list(Stream, Codes) :-
    stream_property(Stream, position(Origin)),
    put_attr(Tail, pure_input, unread(Stream, Origin, Origin, none)),
    Codes = Tail.

attr_unify_hook(State, Value) :-
    (   State = unread(Stream, Origin, _, none)
    ->  read_block(Stream, Origin, Codes),
        nb_setarg(4, State, Codes)
    ;   true
    ),
    arg(4, State, Value).

% A pipe or a terminal is read by lines, so as not to wait for what the grammar has not asked for.
read_block(Stream, Origin, Codes) :-
    (   at_end_of_stream(Stream)
    ->  Codes = []
    ;   (   stream_property(Stream, reposition(true))
        ->  read_string(Stream, 16384, Text),
            format(codes(Codes, Tail), '~s', [Text])
        ;   read_line_to_codes(Stream, Codes, Tail)
        ),
        stream_property(Stream, position(Position)),
        ( var(Tail) -> put_attr(Tail, pure_input, unread(Stream, Origin, Position, none)) ; true )
    ).

lazy_list_character_count(Count, Codes, Codes) :-
    '$skip_list'(Left, Codes, Tail),
    (   get_attr(Tail, pure_input, unread(_, _, Position, _))
    ->  stream_position_data(char_count, Position, Read),
        Count is Read - Left
    ;   Count = end_of_file-Left
    ).

lazy_list_location(Location, Codes, Codes) :-
    '$skip_list'(Left, Codes, Tail),
    (   get_attr(Tail, pure_input, State)
    ->  line_ends(Codes, 0, Lines),
        location(State, Left, Lines, Location)
    ;   Location = end_of_file-Left
    ).

syntax_error(Fault) --> lazy_list_location(Location), { throw(error(syntax_error(Fault), Location)) }.

line_ends(Codes, Count0, Count) :-
    (   nonvar(Codes), Codes = [Code|Rest]
    ->  ( Code == 0'\n -> Count1 is Count0 + 1 ; Count1 = Count0 ),
        line_ends(Rest, Count1, Count)
    ;   Count = Count0
    ).

% The place that is Left characters, of which Lines end a line, before a tail.
location(unread(Stream, Origin, Position, _), Left, Lines, Location) :-
    stream_position_data(char_count, Position, Read),
    Count is Read - Left,
    (   stream_property(Stream, reposition(true))
    ->  reread(Stream, Origin, Count, Line, Column)
    ;   stream_position_data(line_count, Position, LastLine),
        Line is LastLine - Lines,
        Column = -1
    ),
    (   stream_property(Stream, file_name(File))
    ->  Location = file(File, Line, Column, Count)
    ;   Location = stream(Stream, Line, Column, Count)
    ).

reread(Stream, Origin, Count, Line, Column) :-
    stream_property(Stream, position(Now)),
    set_stream_position(Stream, Origin),
    stream_position_data(char_count, Origin, Before),
    Distance is Count - Before,
    setup_call_cleanup(open_null_stream(Null), copy_stream_data(Stream, Null, Distance), close(Null)),
    line_count(Stream, Line),
    line_position(Stream, Column),
    set_stream_position(Stream, Now).
