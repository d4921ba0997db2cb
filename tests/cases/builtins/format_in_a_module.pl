% The values of format/2 may carry a module, which is where the goals among them run.
:- module(greeter, []).
:- meta_predicate say(+, :).
:- initialization(main, main).

say(Format, Values) :- format(Format, Values), nl.
hello :- write(hello).

main :-
    say("~w and ~@", [one, hello]),
    say("~w", alone),
    format("~@~n", [hello]),
    format("~@~n", hello),
    format(atom(Text), "~a~@", elsewhere:[x, greeter:hello]), writeln(Text),
    format("~w~n", a:b),
    format("~w~n", [a:b]),
    format("~w~n", 1:2),
    Goal = format("~@~n", [hello]), assertz((later :- Goal)), later.
:- dynamic later/0.
