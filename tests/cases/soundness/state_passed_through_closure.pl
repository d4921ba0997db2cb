% A term that is handed to a closure twice is the same term both times, even if it looks like a goal.
:- initialization(main).

count(_).

bump(Holder) :- member(C, [Holder]), arg(1, C, N), M is N + 1, setarg(1, C, M), writeln(M).

both(Closure, Term) :- call(Closure, Term), call(Closure, Term).

main :- both(bump, count(0)), maplist(both(bump), [count(10)]).
