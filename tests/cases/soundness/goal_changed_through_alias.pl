% A goal that is changed through another name for it runs as it is then.
:- initialization(main).

twice(Goal, Holder) :- call(Goal), Holder = [Same], setarg(1, Same, second), call(Goal).

again(0, _) :- !.
again(N, Goal) :- call(Goal), last([Goal], Same), setarg(1, Same, N), M is N - 1, again(M, Goal).

main :-
    Goal = writeln(first), twice(Goal, [Goal]),
    again(3, writeln(start)).
