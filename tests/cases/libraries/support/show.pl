% Prints one line for each check(Goal): its first few solutions, or its error. For det(Goal), the
% line also says whether the solution left a choice point. For Result-Goal, only Result is shown.
:- initialization(show_all, main).

show_all :- forall(check(Check), show(Check)).

show(Check) :-
    catch(findall(Result, limit(6, solve(Check, Result)), Results), Ball, thrown(Ball, Results)),
    ( Results == [] -> Shown = failed(Check) ; Shown = Results ),
    \+ \+ ( copy_term_nat(Shown, Plain), numbervars(Plain, 0, _), writeq(Plain), nl ).

solve(det(Goal), Goal-Left) :- !,
    call_cleanup(Goal, Done = true),
    ( Done == true -> Left = det ; Left = choice ).
solve(Result-Goal, Result) :- !, call(Goal).
solve(Goal, Goal) :- call(Goal).

thrown(error(Formal, _), error(Formal)) :- !.
thrown(Ball, ball(Ball)).
