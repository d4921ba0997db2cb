% A global variable keeps the constraints of its value, whatever is undone around it.
:- use_module(library(clpfd)).
:- initialization(main).

:- X #> 3, dif(X, 7), nb_setval(early, X).

show(Variable) :- fd_dom(Variable, Domain), print(Domain), nl.
verdict(Goal) :- ( \+ Goal -> writeln(no) ; writeln(yes) ).

main :-
    nb_getval(early, Early), show(Early), verdict(Early = 7),
    forall((A in 1..9, A #< B), nb_setval(pair, A-B)),
    \+ \+ ( nb_getval(pair, 5-Second), show(Second) ),
    length(Others, 5), Others ins 20..30,
    garbage_collect,
    nb_getval(pair, P-Q), show(Q), verdict(P = 10),
    nb_current(pair, Again-_), verdict(Again == P),
    nb_setval(pair, _), nb_getval(pair, Plain), verdict(Plain = word),
    Box = box(_), C #> 0, nb_setarg(1, Box, C), arg(1, Box, Copy), show(Copy).
