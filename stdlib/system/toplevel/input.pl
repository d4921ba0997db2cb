% Queries and replies, from a terminal or from whatever else standard input is.

% Text that was read along with a query, and comes after it.
:- dynamic typed_ahead/1.

take_typed_ahead(Text) :- ( retract(typed_ahead(Kept)) -> Text = Kept ; Text = "" ).

keep_typed_ahead(Text) :- ( trimmed(Text, "") -> true ; assertz(typed_ahead(Text)) ).

trimmed(Text, Trimmed) :- split_string(Text, "", " \t\r\n", [Trimmed]).

%!  read_query(+Prompt, -Query, -Bindings)
%   Query is end_of_file at the end. One with a syntax error is reported, and passed over.
read_query(Prompt, Query, Bindings) :-
    take_typed_ahead(Text),
    complete_query(Text, Prompt, Result),
    (   Result = query(Query, Bindings)
    ->  true
    ;   ( Result = malformed(Report) -> write(user_error, Report) ; true ),
        read_query(Prompt, Query, Bindings)
    ).

complete_query(Text, Prompt, Result) :-
    (   is_spare_reply(Text)
    ->  Result = blank
    ;   Text \== "",
        take_query(Text, true, Result)
    ->  true
    ;   ( Text == "" -> next_line(Prompt, Line) ; next_line('|    ', Line) ),
        (   string(Line)
        ->  format(string(Longer), "~s~s~n", [Text, Line]),
            complete_query(Longer, Prompt, Result)
        ;   Line == interrupted
        ->  Result = blank
        ;   Text == ""
        ->  Result = query(end_of_file, [])
        ;   take_query(Text, false, Result)
        )
    ).

% Piped input cannot know whether an answer will be the last, so it may ask for one too many.
is_spare_reply(Text) :-
    Text \== "",
    \+ '$at_terminal',
    split_string(Text, "", ";. \t\r\n", [""]).

take_query(Text, MayGoOn, Result) :-
    '$parse_query'(Text, MayGoOn, Result, Rest),
    keep_typed_ahead(Rest),
    (   '$at_terminal',
        string_concat(Typed, Rest, Text)
    ->  '$remember_query'(Typed)
    ;   true
    ).

next_line(Prompt, Line) :-
    (   '$at_terminal'
    ->  fresh_line,
        '$edit_line'(Prompt, Line)
    ;   read_line_to_string(user_input, Line)
    ).

% Asks whether to look for another answer.
wants_more :-
    write(user_output, ' '),
    (   '$at_terminal'
    ->  '$read_key'(Key),
        memberchk(Key, `;nr \t`)
    ;   next_reply(;)
    ),
    write(user_output, ';\n').

% Without a terminal, a reply is a `;` or a `.` where the next query would start, or none at all.
next_reply(Reply) :-
    take_typed_ahead(Ahead),
    (   Ahead == ""
    ->  next_line('', Line),
        string(Line),
        string_concat(Line, "\n", Text)
    ;   Text = Ahead
    ),
    trimmed(Text, Trimmed),
    (   sub_atom(Trimmed, 0, 1, _, First),
        memberchk(First, [;, '.'])
    ->  sub_string(Trimmed, 1, _, 0, After),
        string_concat(After, "\n", Rest),
        keep_typed_ahead(Rest),
        Reply = First
    ;   keep_typed_ahead(Text),
        fail
    ).
