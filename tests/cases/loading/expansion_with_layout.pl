% The hooks that also take the layout of a term, and clauses that a hook adds on the side.
term_expansion(twice(Fact), _, [Fact, Fact], _).
term_expansion(both, _, four_arguments, _).
term_expansion(both, two_arguments).
term_expansion(four_arguments, then_two).
term_expansion(two_arguments, _, then_four, _).
goal_expansion(old(X), _, new(X), _).
goal_expansion(which(X), _, X = four, _).
goal_expansion(which(X), X = two).
goal_expansion(double(X, Y), doubled(X, Y)) :-
    ( current_predicate(doubled/2) -> true ; compile_aux_clauses([(doubled(A, B) :- B is 2 * A)]) ).

twice(fact(1)).
both.
new(1).
step(1, X) :- old(X).
step(2, X) :- double(2, X).
step(3, X) :- double(3, X).
step(4, X) :- which(X).

:- initialization(( findall(X, fact(X), Xs), print(Xs), nl,
                    findall(N-X, step(N, X), Steps), print(Steps), nl,
                    forall(( member(Name, [both, four_arguments, two_arguments, then_two, then_four]), current_predicate(Name/0) ),
                           writeln(Name)),
                    expand_term(twice(a), _, Terms, _), print(Terms), nl,
                    expand_goal(old(a), _, Goal, _), print(Goal), nl )).
