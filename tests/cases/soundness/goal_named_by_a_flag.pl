% The name of the goal is in no clause: a directive has left it in a flag.
:- flag(delay, _, freeze).

bind(1).

main :- flag(delay, Name, Name), call(Name, X, writeln(woken)), bind(X), writeln(bound).

:- initialization(main).
