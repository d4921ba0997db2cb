% A goal that a directive leaves with the system is called, though nothing else names it.
farewell(Words) :- sum_list(Words, Sum), print(Sum), nl.

:- at_halt(farewell([1, 2])).
:- initialization((write(hello), nl)).
