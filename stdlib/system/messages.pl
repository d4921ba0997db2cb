% Printing messages. A message term is translated to a list of line elements, offered to the
% program's message_hook/3, and otherwise written to standard error.

:- module('$messages',
          [print_message/2, print_message_lines/3, message_to_string/2, translate_message/3]).

:- include(messages/errors).

print_message(Kind, Term) :-
    must_be(nonvar, Kind),
    translate_message(Term, Lines, []),
    (   hook(user, message_hook(Term, Kind, Lines))
    ->  true
    ;   kind_prefix(Kind, Prefix)
    ->  flush_output(user_output),
        print_message_lines(user_error, Prefix, Lines)
    ;   true
    ).

% Calls a predicate that the program may or may not have defined.
hook(Module, Goal) :-
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    call(Module:Goal).

% Fails for kinds that are not shown.
kind_prefix(error, 'ERROR: ').
kind_prefix(warning, 'Warning: ').
kind_prefix(informational, '% ') :- \+ current_prolog_flag(verbose, silent).
kind_prefix(information, '% ').
kind_prefix(debug, '% ').
kind_prefix(debug(_), '% ').
kind_prefix(help, '').

print_message_lines(Stream, kind(Kind), Lines) :-
    !,
    ( kind_prefix(Kind, Prefix) -> print_message_lines(Stream, Prefix, Lines) ; true ).
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    (   Lines == []
    ->  true
    ;   Lines = [at_same_line|Rest]
    ->  print_lines(Rest, Stream, Prefix)
    ;   format(Stream, '~N', []),
        print_lines([begin_line|Lines], Stream, Prefix)
    ).

print_lines([], Stream, _) :- nl(Stream).
print_lines([Element|Lines], Stream, Prefix) :-
    (   Element == flush, Lines == []
    ->  flush_output(Stream)
    ;   print_element(Element, Stream, Prefix),
        print_lines(Lines, Stream, Prefix)
    ).

print_element(begin_line, Stream, Prefix) :- !, print_element(Prefix, Stream, '').
print_element(nl, Stream, Prefix) :- !, nl(Stream), print_element(Prefix, Stream, '').
print_element(flush, Stream, _) :- !, flush_output(Stream).
print_element(at_same_line, _, _) :- !.
print_element(full_stop, Stream, _) :- !, write(Stream, '.').
print_element(url(Place), Stream, _) :- !, write(Stream, Place).
print_element(ansi(_, Format, Arguments), Stream, _) :- !, emit(Stream, Format, Arguments).
print_element(Format-Arguments, Stream, _) :- !, emit(Stream, Format, Arguments).
print_element(Format, Stream, _) :- emit(Stream, Format, []).

% A faulty message must not hide the problem that it was meant to report.
emit(Stream, Format, Arguments) :-
    catch(format(Stream, Format, user:Arguments),
          error(_, _),
          format(Stream, '~q cannot format ~q', [Format, Arguments])).

message_to_string(Term, String) :-
    translate_message(Term, Lines, []),
    append(Lines, [flush], Unterminated),
    with_output_to(string(String), ( current_output(Out), print_lines(Unterminated, Out, '') )).

translate_message(Term, Lines, Rest) :-
    (   nonvar(Term),
        (   hook(prolog, message(Term, Lines0, Rest))
        ;   message(Term, Lines0, Rest)
        )
    ->  Lines = Lines0
    ;   Lines = ['Unknown message: ~p'-[Term]|Rest]
    ).

message(format(Format, Arguments)) --> [Format-Arguments].
message(error(Formal, Context)) --> { nonvar(Formal) }, error_message(Formal, Context).
message(unhandled_exception(Ball)) -->
    (   { nonvar(Ball), own_sentence(Ball) }
    ->  translate_message(Ball)
    ;   ['uncaught exception: '], culprit(Ball)
    ).
message(goal_failed(Goal)) --> ['goal failed: '], goal(Goal).
message(goal_failed(Goal, _)) --> message(goal_failed(Goal)).
message(time_limit_exceeded) --> ['the time limit was exceeded'].
message(time_limit_exceeded(_)) --> message(time_limit_exceeded).
message('$aborted') --> ['execution aborted'].

own_sentence(error(Formal, _)) :- nonvar(Formal).
own_sentence(time_limit_exceeded).
own_sentence('$aborted').
own_sentence(Ball) :- \+ \+ hook(prolog, message(Ball, _, _)).

goal(Goal) --> ( { nonvar(Goal), Goal = user:Plain } -> culprit(Plain) ; culprit(Goal) ).

% A term in a sentence is cut short, since it may be huge or cyclic.
culprit(Term) -->
    ['~W'-[Term, [quoted(true), numbervars(true), max_depth(12), spacing(next_argument)]]].
