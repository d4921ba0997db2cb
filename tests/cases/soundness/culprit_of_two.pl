% Which side a constraint complains of when both are bad, and what an arity too large to build is.
:- use_module(library(clpfd)).
:- initialization(main).

show(Goal) :- catch(Goal, error(Error, _), ( print(Error), nl )).

main :-
    forall(member(Name, [#=, #\=, #<, #>, #=<, #>=]),
           ( Goal =.. [Name, a, b], show(Goal), show(Goal #<==> _) )),
    show(functor(_, a, 1152921504606846976)),
    show(functor(_, a, 18446744073709551616)).
