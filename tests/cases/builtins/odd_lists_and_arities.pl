% Which fault is reported first, where a call has two.
report(Goal) :-
    catch(Goal, error(Error, _), true),
    \+ \+ ( numbervars(Error, 0, _), print(Error), nl ).

main :-
    forall(member(List, [[_|_], [a|_], [ab, c], [a|0], [f(x)|0], [-1, 2], [_, 1], [1, 2]]),
           report(_ is List)),
    Large is 2 ** 70,
    forall(member(Name, [_, f, 1, f(a)]), report(functor(_, Name, Large))).

:- initialization(main).
