% Names that a module has without defining them.
:- use_module(support/passes_on).
:- initialization(main, main).

main :-
    between(1, 2, N), memberchk(N, [2]), writeln(N),
    Goal = between(3, 3, M), call(Goal), writeln(M),
    forall(member(Hook, [term_expansion(a, _), goal_expansion(a, _), portray(a), message_hook(a, b, c), file_search_path(a, _)]),
           ( call(Hook) -> writeln(succeeded) ; writeln(failed) )),
    ( portray(b) -> writeln(succeeded) ; writeln(failed) ),
    assertz((elsewhere:fact :- passes_on:own)),
    assertz(passes_on:(elsewhere:fact :- passes_on:own)),
    forall(clause(elsewhere:fact, Body), ( print(Body), nl )).
