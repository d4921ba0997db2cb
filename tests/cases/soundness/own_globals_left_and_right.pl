% Without library(tor), left and right are globals like any other.
:- initialization(main).

at(Side, Goal) :- b_setval(left, Side), call(Goal).

show :- b_getval(left, Side), writeln(Side).

main :- at(port, show), maplist(at(starboard), [show]), \+ nb_current(right, _).
