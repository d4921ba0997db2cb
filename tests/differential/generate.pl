% Writes a random program that ends, and whose output no optimisation may change.
% Usage: generate SEED. Any Prolog system with SWI-Prolog's dialect can run the result.
:- initialization(main, main).

predicates(14).
loops([sum1, sum2, sum3, sum4]).

main([Text]) :-
    atom_number(Text, Seed),
    set_random(seed(Seed)),
    % What a program mentions changes what the compiler may assume, so the seeds take turns.
    Turn is Seed mod 5,
    nth0(Turn, [[], [freeze], [setarg], [floats], [cleanup]], Features),
    predicates(Count),
    findall(Name/Arity, ( between(1, Count, N), atom_concat(p, N, Name), random_between(1, 4, Arity) ), All),
    portray_clause((:- style_check(-singleton))),
    forall(append(_, [Own|Later], All), predicate(Own, Later, Features)),
    loops(Loops),
    forall(member(Loop, Loops), loop(Loop, Features)),
    forall(( member(Callee, All), between(1, 4, _) ), query(Callee, Features)),
    forall(between(1, 8, _), loop_query(Features)),
    forall(driver(Clause), portray_clause(Clause)).

driver((main :- forall(between(1, 64, N), run(N)))).
driver((run(N) :- write(N), write(': '), catch(answers(N), Ball, caught(Ball)), nl)).
driver((answers(N) :- forall(limit(12, query(N, Answer)), show(Answer)))).
driver((caught(Ball) :- ( Ball = error(_, _) -> write(error) ; show(ball(Ball)) ))).
driver((show(Term) :-
    (   cyclic_term(Term) -> write(cyclic)
    ;   copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy)
    ),
    write(' '))).
driver((:- initialization(main))).

% The last argument of every predicate is fuel, which recursion uses up.
predicate(Name/Arity, Later, Features) :-
    ( maybe(0.25) -> random_between(5, 9, Clauses) ; random_between(1, 4, Clauses) ),
    random_member(Style, [any, any, words]),
    forall(between(1, Clauses, _),
           ( length(Variables, 5),
             Scope = scope(Variables, Fuel, Name/Arity, Later, Features),
             arguments(Style, Arity, Scope, Arguments),
             with_fuel(Name, Arguments, Fuel, Head),
             random_between(0, 4, Length),
             conjunction(Length, 2, Scope, Body),
             portray_clause((Head :- Body)) )).

% Carries two numbers round, so that their types can be inferred.
loop(Name, Features) :-
    Scope = scope([A, B, Fuel], Fuel, none, [], Features),
    expression(2, Scope, First), expression(2, scope([A, B, C], Fuel, none, [], Features), Second),
    random_member(Between, [true, true, true, show(C), (true ; true), member(_, [1, 2]), (C < B -> true ; C > 2),
                            (A > B ; C =< A)]),
    random_member([X, Y], [[C, D], [C, D], [D, C], [B, D], [C, A]]),
    Head =.. [Name, Fuel, A, B, Result],
    Call =.. [Name, Less, X, Y, Result],
    portray_clause((Head :- ( Fuel =< 0 -> Result = A-B
                            ; C is First, Between, D is Second, Less is Fuel - 1, Call ))).

with_fuel(Name, Arguments, Fuel, Goal) :- append(Arguments, [Fuel], All), Goal =.. [Name|All].

query(Name/Arity, Features) :-
    length(Variables, 4),
    Scope = scope(Variables, 0, none, [], Features),
    random_member(Style, [any, any, words]),
    arguments(Style, Arity, Scope, Arguments),
    with_fuel(Name, Arguments, 2, Goal),
    ( maybe(0.4) -> goal(0, Scope, First) ; First = true ),
    write_query(Variables, (First, Goal)).

loop_query(Features) :-
    goal(sum, 0, scope([Result], 0, none, [], Features), Goal),
    write_query(Result, Goal).

write_query(Answer, Goal) :-
    flag(queries, Before, Before + 1),
    Number is Before + 1,
    portray_clause((query(Number, Answer) :- Goal)).

conjunction(Length, Depth, Scope, Body) :-
    (   Length =:= 0 -> Body = true
    ;   Length =:= 1 -> goal(Depth, Scope, Body)
    ;   goal(Depth, Scope, First), Less is Length - 1,
        conjunction(Less, Depth, Scope, Rest), Body = (First, Rest)
    ).

goal(Depth, Scope, Goal) :-
    repeat,
    random_member(Kind, [unify, unify, unify, test, test, compare, compare, is, is, cut, call, call, call, loop,
                         control, control, control, control, show, library, inspect, feature, throw, sum]),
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
    with_fuel(Name, Arguments, 1, Call),
    random_member(Goal, [Call, Call, Call, once(Call), call(Call)]).
goal(loop, _, Scope, (Fuel > 0, Less is Fuel - 1, Call)) :-
    Scope = scope(_, Fuel, Name/Arity, _, _),
    terms(Arity, Scope, Arguments),
    with_fuel(Name, Arguments, Less, Call).
goal(sum, _, Scope, Goal) :-
    loops(Loops), random_member(Name, Loops),
    number(Scope, A), number(Scope, B), variable(Scope, Result),
    Goal =.. [Name, 3, A, B, Result].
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
                          (ground(X-T), acyclic_term(X-T), compare(Y, X, T)), copy_term_nat(X, Y),
                          (var(X), functor(X, f, 2)), (compound(X), \+ X = [_|_], functor(X, N, A), functor(Y, N, A)) ]).
goal(feature, _, Scope, Goal) :-
    variable(Scope, X), variable(Scope, Y), term(1, Scope, T),
    (   arg(5, Scope, [freeze])
    ->  random_member(Goal, [freeze(X, show(woken)), freeze(X, Y = T), freeze(X, nonvar(Y)), freeze(X, member(Y, [1, a]))])
    ;   arg(5, Scope, [cleanup])
    ->  % The output keeps plc from ruling the branch out, and so from cleaning up before SWI-Prolog.
        Goal = setup_call_cleanup(true, ( true ; write(again), X = 2 ), write(done))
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

% Words start alike and differ further in, as the terminals of a grammar do.
arguments(any, Count, Scope, Terms) :- terms(Count, Scope, Terms).
arguments(words, Count, Scope, Terms) :- length(Terms, Count), maplist(word(Scope), Terms).

word(Scope, Word) :-
    (   maybe(0.3) -> term(3, Scope, Word)
    ;   random_member(Length, [1, 1, 1, 2, 2, 4, 12]),
        length(Letters, Length),
        maplist(letter(Scope), Letters),
        term(0, Scope, Tail),
        append(Letters, Tail, Word)
    ).

letter(Scope, Letter) :- variable(Scope, X), random_member(Letter, [a, a, b, 1, g(X), X, _]).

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
    (   ( arg(5, Scope, [floats]) -> maybe(0.4) ; maybe(0.8) ) -> random_between(-1, 3, Number)
    ;   arg(5, Scope, [floats]) -> random_member(Number, [0.5, 0.5, -2.25, 1.5, 1.0e308, 3.0, 0.0])
    ;   random_member(Number, [1152921504606846975, -1152921504606846976, 1152921504606846976, 4294967296, -7,
                               9223372036854775807, 34359738367])
    ).

expression(Depth, Scope, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.3) )
    ->  ( maybe(0.6) -> variable(Scope, Expression) ; number(Scope, Expression) )
    ;   Below is Depth - 1, expression(Below, Scope, X), expression(Below, Scope, Y),
        operation(Scope, X, Y, Expression)
    ).

operation(Scope, X, Y, Expression) :-
    (   arg(5, Scope, [floats]), maybe(0.9)
    ->  random_member(Expression, [X + Y, X + Y, X - Y, X * Y, X / Y, -X, abs(X), sqrt(abs(X)), float(X), X + 1, 2 * X])
    ;   random_member(Expression, [ X + Y, X + Y, X - Y, X - Y, X * Y, X // Y, X mod Y, X rem Y, X div Y, X / 2.0, -X, abs(X),
                                    sign(X), X /\ Y, X \/ Y, xor(X, Y), \X, X << 3, X >> 1, X + 1, X - 1, X mod 4, X // 3,
                                    X /\ 255 ])
    ).
