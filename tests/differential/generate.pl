% Writes a random program that ends, and whose output no optimisation may change.
% Usage: generate SEED. Any Prolog system with SWI-Prolog's dialect can run the result.
:- initialization(main, main).

predicates(14).

main([Text]) :-
    atom_number(Text, Seed),
    set_random(seed(Seed)),
    % What a program mentions changes what the compiler may assume, so the seeds take turns.
    Turn is Seed mod 4,
    nth0(Turn, [[], [freeze], [setarg], [floats]], Features),
    predicates(Count),
    findall(Name/Arity, ( between(1, Count, N), atom_concat(p, N, Name), random_between(1, 4, Arity) ), All),
    portray_clause((:- style_check(-singleton))),
    forall(append(_, [Own|Later], All), predicate(Own, Later, Features)),
    forall(( member(Callee, All), between(1, 4, _) ), query(Callee, Features)),
    forall(driver(Clause), portray_clause(Clause)).

driver((main :- forall(between(1, 56, N), run(N)))).
driver((run(N) :- write(N), write(': '), catch(answers(N), Ball, caught(Ball)), nl)).
driver((answers(N) :- forall(limit(12, query(N, Answer)), show(Answer)))).
driver((caught(Ball) :- ( Ball = error(_, _) -> write(error) ; show(ball(Ball)) ))).
driver((show(Term) :-
    (   cyclic_term(Term) -> write(cyclic)
    ;   copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy)
    ),
    write(' '))).
driver((:- initialization(main))).

% The first argument of every predicate is fuel, which recursion uses up.
predicate(Name/Arity, Later, Features) :-
    random_between(1, 4, Clauses),
    forall(between(1, Clauses, _),
           ( length(Variables, 5),
             Scope = scope(Variables, Fuel, Name/Arity, Later, Features),
             terms(Arity, Scope, Arguments),
             Head =.. [Name, Fuel|Arguments],
             random_between(0, 4, Length),
             conjunction(Length, 2, Scope, Body),
             portray_clause((Head :- Body)) )).

query(Name/Arity, Features) :-
    flag(queries, Before, Before + 1),
    Number is Before + 1,
    length(Variables, 4),
    Scope = scope(Variables, 0, none, [], Features),
    terms(Arity, Scope, Arguments),
    Goal =.. [Name, 2|Arguments],
    ( maybe(0.4) -> goal(0, Scope, First) ; First = true ),
    portray_clause((query(Number, Variables) :- First, Goal)).

conjunction(Length, Depth, Scope, Body) :-
    (   Length =:= 0 -> Body = true
    ;   Length =:= 1 -> goal(Depth, Scope, Body)
    ;   goal(Depth, Scope, First), Less is Length - 1,
        conjunction(Less, Depth, Scope, Rest), Body = (First, Rest)
    ).

goal(Depth, Scope, Goal) :-
    repeat,
    random_member(Kind, [unify, unify, unify, test, test, compare, compare, is, is, cut, call, call, call, loop,
                         control, control, control, control, show, library, inspect, feature, throw]),
    goal(Kind, Depth, Scope, Goal),
    !.

goal(unify, _, Scope, Goal) :-
    variable(Scope, X), term(2, Scope, Y),
    variable(Scope, Z),
    random_member(Goal, [X = Z, ( X = 0 ; X = 1 ), X = Y, X = Y, Y = X, X = Y, X \= Y, X == Y, X \== Y]).
% Not atom/1 or callable/1, on which plc and SWI-Prolog differ about [].
goal(test, _, Scope, Goal) :-
    variable(Scope, X),
    random_member(Name, [var, var, nonvar, nonvar, string, integer, atomic, compound, number, is_list]),
    Goal =.. [Name, X].
goal(compare, _, Scope, Goal) :-
    expression(1, Scope, X), expression(0, Scope, Y),
    random_member(Name, [<, >, =<, >=, =:=, =\=]),
    Test =.. [Name, X, Y],
    guarded(Test, Test, Goal).
goal(is, _, Scope, Goal) :- variable(Scope, X), expression(2, Scope, Y), guarded(Y, X is Y, Goal).
goal(cut, _, _, !).
goal(call, _, Scope, Goal) :-
    arg(4, Scope, Later), random_member(Name/Arity, Later),
    terms(Arity, Scope, Arguments),
    Call =.. [Name, 1|Arguments],
    random_member(Goal, [Call, Call, Call, once(Call), call(Call)]).
goal(loop, _, Scope, (Fuel > 0, Less is Fuel - 1, Call)) :-
    Scope = scope(_, Fuel, Name/Arity, _, _),
    terms(Arity, Scope, Arguments),
    Call =.. [Name, Less|Arguments].
goal(control, Depth, Scope, Goal) :-
    Depth > 0, Below is Depth - 1,
    length(Parts, 3),
    maplist(part(Below, Scope), Parts),
    Parts = [A, B, C],
    variable(Scope, X), term(1, Scope, T),
    random_member(Goal, [ (A -> B ; C), (A -> B ; C), (A -> B ; true), (A, true ; B), (A, true ; B, true ; C), \+ A, (A *-> B ; C),
                          findall(T, limit(5, A), X), findall(T, once(A), X), catch(A, ball(X), B), catch(A, error(_, _), B),
                          forall(A, B), call((A, B)) ]).
goal(show, _, Scope, show(X)) :- variable(Scope, X).
goal(library, _, Scope, Goal) :-
    terms(3, Scope, List), terms(2, Scope, [X, Y]), variable(Scope, V),
    random_member(Goal, [ member(X, List), member(f(X, _), List), member(V-Y, List), select(X, List, V), append(V, Y, List),
                          memberchk(X, List), (var(V), between(1, 3, V)), nth1(2, List, X) ]).
goal(inspect, _, Scope, Goal) :-
    variable(Scope, X), variable(Scope, Y), term(1, Scope, T),
    random_member(Goal, [ (compound(X), arg(1, X, T)), (nonvar(X), \+ X = [_|_], functor(X, Y, _)),
                          (ground(X-T), acyclic_term(X-T), compare(Y, X, T)), copy_term_nat(X, Y) ]).
goal(feature, _, Scope, Goal) :-
    variable(Scope, X), variable(Scope, Y), term(1, Scope, T),
    (   arg(5, Scope, [freeze])
    ->  random_member(Goal, [freeze(X, show(woken)), freeze(X, Y = T), freeze(X, nonvar(Y)), freeze(X, member(Y, [1, a]))])
    ;   arg(5, Scope, [setarg])
    ->  Goal = (Box = box(0), Alias = Box, ( member(New, [1, 2]), nb_setarg(1, Box, New), fail ; setarg(1, Alias, f(Box0)), Box0 = T ), X = Box)
    ).
goal(throw, _, Scope, throw(ball(X))) :- maybe(0.2), term(1, Scope, X).

part(Depth, Scope, Goal) :- random_between(1, 2, Length), conjunction(Length, Depth, Scope, Goal).

% Most arithmetic is on numbers only, or programs would do little but throw.
guarded(Operands, Action, (Guard, Action)) :-
    term_variables(Operands, Variables),
    ( maybe(0.1) -> Guard = acyclic_term(Variables) ; foldl(number_test, Variables, true, Guard) ).

number_test(X, Tests, (Tests, number(X))).

variable(scope(Variables, _, _, _, _), X) :- random_member(X, Variables).

terms(Count, Scope, Terms) :- length(Terms, Count), maplist(term(2, Scope), Terms).

term(Depth, Scope, Term) :-
    random_between(1, 20, Die),
    (   Die =< 11 -> variable(Scope, Term)
    ;   Die =< 12 -> true
    ;   Die =< 14 -> number(Scope, Term)
    ;   ( Die =< 16 ; Depth =:= 0 ) -> random_member(Term, [a, b, [], "text"])
    ;   Below is Depth - 1, term(Below, Scope, X), term(Below, Scope, Y),
        random_member(Term, [f(X, Y), g(X), [X|Y], [X], X-Y])
    ).

number(Scope, Number) :-
    (   maybe(0.8) -> random_between(-1, 3, Number)
    ;   arg(5, Scope, [floats]) -> random_member(Number, [0.5, -2.25, 1.0e308, 3.0])
    ;   random_member(Number, [1152921504606846975, -1152921504606846976, 1152921504606846976, 4294967296, -7,
                               9223372036854775807, 34359738367])
    ).

expression(Depth, Scope, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.3) )
    ->  ( maybe(0.6) -> variable(Scope, Expression) ; number(Scope, Expression) )
    ;   Below is Depth - 1, expression(Below, Scope, X), expression(Below, Scope, Y),
        random_member(Expression, [ X + Y, X + Y, X - Y, X - Y, X * Y, X // Y, X mod Y, X rem Y, X div Y, X / 2.0, -X, abs(X), sign(X),
                                    X /\ Y, X \/ Y, xor(X, Y), \X, X << 3, X >> 1, X + 1, X - 1, X mod 4, X // 3 ])
    ).
