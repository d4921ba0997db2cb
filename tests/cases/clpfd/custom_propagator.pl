% A propagator written in Prolog runs at each change of its variables, and is copied with them.
:- use_module(library(clpfd)).
:- initialization(main).
:- multifile clpfd:run_propagator/2.

even(X) :-
    clpfd:make_propagator(even(X), Propagator),
    clpfd:init_propagator(X, Propagator),
    clpfd:trigger_once(Propagator).

clpfd:run_propagator(even(X), State) :-
    (   integer(X) -> clpfd:kill(State), X mod 2 =:= 0
    ;   fd_inf(X, Min), integer(Min), Min mod 2 =:= 1 -> X #> Min
    ;   true
    ).

main :-
    even(X), X in 1..9, show(X),
    X #> 2, show(X),
    copy_term(X, Copy), Copy #> 4, show(Copy), show(X),
    findall(X, label([X]), All), writeln(All),
    ( X = 5 -> writeln(odd) ; writeln(rejected) ).

show(X) :- fd_dom(X, Domain), print(Domain), nl.
