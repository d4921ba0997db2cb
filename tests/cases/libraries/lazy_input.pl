% library(pure_input): grammars over files and streams that are read as they are needed.
:- include(support/show).
:- use_module(library(pio)).
:- use_module(library(dcg/basics)).
with_file(Text, File, Goal) :-
    tmp_file(pio, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    call_cleanup(findall(Goal, Goal, Goals), delete_file(File)),
    member(Goal, Goals).
parse(Rule, Text) :- with_file(Text, File, phrase_from_file(Rule, File)).
counting(Last, Text) :- numlist(1, Last, Numbers), atomic_list_concat(Numbers, '\n', Text).

sum(Sum0, Sum) --> integer(N), !, blanks, { Sum1 is Sum0 + N }, sum(Sum1, Sum).
sum(Sum, Sum) --> eos.
anything --> [] | [_], anything.
after(Text, Rule) --> anything, Text, !, Rule, remainder(_).
place(Line, Column, Count) --> lazy_list_location(Location), { Location =.. [_, _, Line, Column, Count] }.

check(parse(sum(0, _), "1 2\n3\n")).
check(parse(sum(0, _), "")).
check(parse(sum(0, _), "1 x")).
check(parse(( string(_), ",", string(_) ), "a,b,c")).
check(Sum-( counting(30000, Text), parse(sum(0, Sum), Text) )).
check(N-( counting(30000, Text), parse(( anything, "\n2999", digit(N), remainder(_) ), Text) )).
check(Sum-( counting(30000, Text), parse(( sum(0, 0) | sum(0, Sum) ), Text) )).
check(Length-( counting(30000, Text), parse(string_without("x", Codes), Text), length(Codes, Length) )).
check(parse(after("c", place(_, _, _)), "ab\nacd\nef")).
check(parse(after("c", lazy_list_character_count(_)), "ab\nacd\nef")).
check(L-C-N-( counting(30000, Text), parse(after("\n2000", place(L, C, N)), Text) )).
check(Found-( catch(parse(after("c", syntax_error(bad)), "ab\nacd"), error(Formal, file(_, L, C, N)), true), Found = Formal-L-C-N )).
check(parse(( string(_), eos, syntax_error(short) ), "ab\ncd")).
check(Codes-with_file("\x7F\", File, phrase_from_file(string(Codes), File, [encoding(octet)]))).
check(Codes-with_file("ab", File, phrase_from_file(string(Codes), File, [type(binary)]))).
check(phrase_from_file(eos, 'no such file')).
check(Sum-( open_string("4 5\n6", In), phrase_from_stream(sum(0, Sum), In) )).
check(A-B-( open_string("xy", In), stream_to_lazy_list(In, List), \+ List = [], List = [A, B] )).
