% A program in two files, for the Makefile beside it.
:- include(words).
:- initialization(main).

main :- greeting(Word), format("~w, world~n", [Word]).
