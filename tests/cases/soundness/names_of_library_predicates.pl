% A program's predicates are its own, though their module or their names are like the library's.
:- module(statistics, []).
:- initialization(main).

:- meta_predicate time(0), limit(+, 0).

time(Goal) :- strip_module(Goal, _, Plain), print(Plain), nl.

limit(Count, Goal) :- functor(Goal, Name, _), print(Count-Name), nl.

main :- time(( maplist(writeln, [a]), true )), limit(1, maplist(writeln, [b])).
