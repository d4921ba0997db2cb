% Every constraint, plain and reified, against brute-force enumeration on seeded random domains.
% The domains have negative values and holes and come in every representation; variables are used
% twice, unified late, copied, and rebuilt from their residual goals.
:- use_module(library(clpfd)).
:- initialization(main).

rounds(150).

main :-
    rounds(Rounds),
    forall(family(Family), run(Family, Rounds)).

family(Family) :-
    member(Family,
           [ linear, function(*), function(//), function(div), function(rem), function(mod),
             function(min), function(max), abs, power, bits, nested, reified(linear),
             reified(nested), reified(abs), reified(member), reified(tuples_in), formula, sum,
             all_different, all_distinct, element, tuples_in, global_cardinality, circuit,
             serialized, cumulative, disjoint2, lex_chain, chain, zcompare, automaton ]).

run(Family, Rounds) :-
    findall(Seed, ( between(1, Rounds, Seed), \+ agrees(Family, Seed) ), Wrong),
    format("~q: wrong for ~w~n", [Family, Wrong]).

agrees(Family, Seed) :-
    State is Seed * 7919,
    nb_setval(state, State),
    problem(Family, Xs, Domains, Goal, Test),
    ( pick(1, 4, 1) -> one_of(Xs, A), one_of(Xs, B) ; A = B ),
    pick(1, 5, Route),
    maplist(one_of, [[leftmost,ff,ffc,min,max], [up,down], [step,enum,bisect]], Options),
    findall(Xs, ( A = B, maplist(member, Xs, Domains), once(Test) ), Expected),
    findall(Ys, ( post(Route, Xs, Domains, Goal, A = B, Ys), labeling(Options, Ys) ), Found),
    msort(Expected, Sorted),
    msort(Found, Sorted).

post(1, Xs, Domains, Goal, Alias, Xs) :- maplist(within, Xs, Domains), Alias, Goal.
post(2, Xs, Domains, Goal, Alias, Xs) :- maplist(within, Xs, Domains), Goal, Alias.
post(3, Xs, Domains, Goal, Alias, Xs) :-
    ( Goal = cumulative(_, _) -> maplist(around, Xs, Domains) ; true ),
    Goal, Alias, maplist(within, Xs, Domains).
post(4, Xs, Domains, Goal, Alias, Ys) :- findall(Xs, post(2, Xs, Domains, Goal, Alias, _), [Ys]).
post(5, Xs, Domains, Goal, Alias, Ys) :-
    post(2, Xs, Domains, Goal, Alias, _),
    copy_term(Xs, Ys, Goals),
    partition(is_domain, Goals, First, Rest),
    maplist(call, First),
    maplist(call, Rest).

is_domain(clpfd:(_ in _)).

within(X, [Value|Values]) :- foldl(or_value, Values, Value, Domain), X in Domain.
or_value(Value, Domain, Domain \/ Value).

around(X, Values) :- min_list(Values, Min), max_list(Values, Max), X in Min..Max.

% Random choices, the same in every Prolog.

pick(Min, Max, Value) :-
    nb_getval(state, Old),
    State is (Old * 1103515245 + 12345) mod 2147483648,
    nb_setval(state, State),
    Value is Min + (State >> 8) mod (Max - Min + 1).

one_of(Items, Item) :- length(Items, Length), pick(1, Length, Place), nth1(Place, Items, Item).

some(Min, Max, Maker, Items) :- pick(Min, Max, Length), length(Items, Length), maplist(Maker, Items).

% A few numbers from Min to Max, spread out by a scale.
values(Scale, Min, Max, Values) :- some(1, 5, scaled(Scale, Min, Max), Some), sort(Some, Values).

scaled(Step-Base, Min, Max, Value) :- pick(Min, Max, Place), Value is Base + Step * Place.

scale(Scale) :-
    Edge is 2^60 - 2, Big is 10^20, Low is -(2^63),
    one_of([1-0, 1-0, 1-0, 1-62, 9-0, 37-0, 100000-0, 1-Edge, 1-Low, Big-0], Scale).

variables(Count, Scale, Min, Max, Xs, Domains) :-
    length(Xs, Count),
    length(Domains, Count),
    maplist(values(Scale, Min, Max), Domains).

operand(Xs, Scale, Operand) :-
    ( pick(1, 5, 1) -> scaled(Scale, -3, 3, Operand) ; one_of(Xs, Operand) ).

compared(Left, Right, Goal, Test) :-
    one_of([(#=)-(=:=), (#=)-(=:=), (#\=)-(=\=), (#<)-(<), (#>)-(>), (#=<)-(=<), (#>=)-(>=)], Op-Plain),
    Goal =.. [Op, Left, Right],
    Check =.. [Plain, Left, Right],
    Test = catch(Check, error(evaluation_error(_), _), fail).

weighted(Xs, Weight*X) :- one_of([1, 1, 1, -1, -1, -1, 2, -3], Weight), one_of(Xs, X).
add(Term, Sum, Sum + Term).

expression(0, Xs, Operand) :- !, operand(Xs, 1-0, Operand).
expression(Depth, Xs, Expression) :-
    one_of([_+_, _-_, _*_, _//_, _ div _, _ mod _, _ rem _, min(_,_), max(_,_), abs(_), -(_)], Expression),
    Expression =.. [_|Arguments],
    Most is Depth - 1,
    pick(0, Most, Less),
    maplist(expression(Less, Xs), Arguments).

formula(0, [B|_], B, B =:= 1) :- pick(1, 4, 1), !.
formula(0, [_|Xs], Goal, Test) :- !, one_of(Xs, X), operand(Xs, 1-0, Y), compared(X, Y, Goal, Test).
formula(Depth, Xs, Goal, Test) :-
    Less is Depth - 1,
    formula(Less, Xs, P, PTest),
    pick(0, Less, Other),
    formula(Other, Xs, Q, QTest),
    one_of([ (#\ P)-(\+ PTest), (P #/\ Q)-(PTest, QTest), (P #\/ Q)-(PTest ; QTest),
             (P #==> Q)-(PTest -> QTest ; true), (P #<== Q)-(QTest -> PTest ; true),
             (P #<==> Q)-(PTest -> QTest ; \+ QTest), (P #\ Q)-(PTest -> \+ QTest ; QTest) ],
           Goal-Test).

% problem(+Family, -Variables, -Domains, -Constraint, -Test)

problem(linear, Xs, Domains, Goal, Test) :-
    scale(Scale), pick(1, 4, Count), variables(Count, Scale, -4, 4, Xs, Domains),
    some(1, 4, weighted(Xs), Terms), foldl(add, Terms, 0, Sum), operand(Xs, Scale, Total),
    compared(Sum, Total, Goal, Test).
problem(function(Name), [X,Y,Z], Domains, Goal, Test) :-
    scale(Scale), maplist(one_of([Scale, 1-0]), [S1,S2,S3]),
    maplist(values, [S1,S2,S3], [-9,-4,-4], [9,4,4], Domains),
    Applied =.. [Name, X, Y], compared(Applied, Z, Goal, Test).
problem(abs, [X,Y,Z], Domains, Goal, Test) :-
    scale(Scale), variables(3, Scale, -4, 4, _, Domains),
    one_of([X, X - Y], Inner), operand([Z], Scale, Result), compared(abs(Inner), Result, Goal, Test).
problem(power, [X,Y,Z], [Bases,Exponents,Results], X^Y #= Z, Test) :-
    values(1-0, -3, 3, Bases), values(1-0, -2, 4, Exponents),
    some(1, 9, one_of([-27,-8,-2,-1,0,1,2,3,4,8,9,16,81]), Some), sort(Some, Results),
    Test = (( Y >= 0 -> true ; abs(X) =< 1 ), Z =:= X^abs(Y)).
problem(bits, [X,Y,Z], Domains, Goal, Test) :-
    variables(3, 1-0, -4, 6, _, Domains),
    one_of([X /\ Y, X \/ Y, X xor Y, \X, X << abs(Y), X >> abs(Y), X << 2, X >> 1, msb(abs(X) + 1),
            lsb(abs(X) + 1), popcount(abs(X))], Applied),
    compared(Applied, Z, Goal, Test).
problem(nested, Xs, Domains, Goal, Test) :-
    variables(3, 1-0, -5, 5, Xs, Domains),
    expression(2, Xs, Left), pick(0, 1, Depth), expression(Depth, Xs, Right),
    compared(Left, Right, Goal, Test).
problem(member, [X], [Values], X in Min..Max \/ Extra, ( between(Min, Max, X) ; X =:= Extra )) :-
    scale(Scale), values(Scale, -4, 4, Values), maplist(scaled(Scale, -4, 4), [Min, Max, Extra]).
problem(reified(Family), [B|Xs], [Truths|Domains], B #<==> Goal, ( Test -> B =:= 1 ; B =:= 0 )) :-
    problem(Family, Xs, Domains, Goal, Test), one_of([[0,1], [0,1], [0], [1]], Truths).
problem(formula, [B|Xs], [[0,1]|Domains], Goal, Test) :-
    variables(3, 1-0, -2, 2, Xs, Domains), pick(1, 3, Depth), formula(Depth, [B|Xs], Goal, Test).
problem(sum, Xs, Domains, scalar_product(Weights, Xs, Op, Total), Test) :-
    length(Xs, 9), maplist([_, Domain]>>one_of([[0,1], [0,1], [-1,2], [1]], Domain), Xs, Domains),
    some(9, 9, one_of([1, 1, -1, 2, -5]), Weights), pick(-4, 4, Total),
    foldl([W, X, S, S + W*X]>>true, Weights, Xs, 0, Sum),
    compared(Sum, Total, Goal, Test), functor(Goal, Op, _).
problem(Name, Xs, Domains, Goal, ( sort(Xs, Sorted), same_length(Xs, Sorted) )) :-
    memberchk(Name, [all_different, all_distinct]),
    scale(Scale), pick(2, 5, Count), variables(Count, Scale, -3, 3, Xs, Domains), Goal =.. [Name, Xs].
problem(element, [I|Xs], [Places|Domains], element(I, Items, Value), ( I > 0, nth1(I, Items, Value) )) :-
    scale(Scale), variables(3, Scale, -3, 3, Xs, Domains), values(1-0, 0, 5, Places),
    one_of([operand(Xs, Scale), scaled(Scale, -3, 3)], Maker), some(1, 5, Maker, Items),
    operand([I|Xs], Scale, Value).
problem(tuples_in, Xs, Domains, tuples_in(Tuples, Rows), subtract(Tuples, Rows, [])) :-
    scale(Scale), variables(3, Scale, -1, 2, Xs, Domains), pick(1, 3, Width),
    some(1, 2, some(Width, Width, one_of(Xs)), Tuples),
    some(1, 12, some(Width, Width, scaled(Scale, -1, 2)), Rows).
problem(global_cardinality, [N,M|Xs], [Ns,Ms|Domains], global_cardinality(Xs, Pairs, Options), Test) :-
    scale(Scale), variables(4, Scale, -1, 2, Xs, Domains), values(1-0, 0, 3, Ns), values(1-0, -1, 2, Ms),
    maplist(scaled(Scale), [1, -1, 0], [1, -1, 0], Keys),
    pick(0, 2, Fixed), pairs_keys_values(Pairs, Keys, [N, M, Fixed]),
    one_of([[], [consistency(value)]], Options),
    Test = ( subtract(Xs, Keys, []),
             forall(member(K-C, Pairs), ( include(==(K), Xs, Same), length(Same, Length), Length =:= C )) ).
problem(circuit, Xs, Domains, circuit(Xs), is_tour(Xs)) :-
    pick(1, 5, Count), variables(Count, 1-0, 1, Count, Xs, Domains).
problem(serialized, Xs, Domains, serialized(Xs, Lengths), pairwise(in_turn, Tasks)) :-
    scale(Step-Base), variables(3, Step-Base, -3, 4, Xs, Domains),
    some(3, 3, scaled(Step-0, 0, 3), Lengths), pairs_keys_values(Tasks, Xs, Lengths).
problem(cumulative, [L,U|Xs], [Ls,Us|Domains], cumulative(Tasks, [limit(Limit)]), fits(Tasks, Limit)) :-
    variables(3, 1-0, -2, 4, Xs, Domains), values(1-0, 1, 3, Ls), values(1-0, 0, 2, Us), pick(2, 4, Limit),
    some(3, 3, one_of([L, 1, 2, 3]), Lengths), some(3, 3, one_of([U, 1, 2]), Usages),
    maplist([S, D, C, task(S, D, _, C, _)]>>true, Xs, Lengths, Usages, Tasks).
problem(disjoint2, [X,Y,P,Q], Domains, disjoint2(Boxes), pairwise(apart, Boxes)) :-
    variables(4, 1-0, -2, 3, _, Domains), some(4, 4, pick(1, 3), [A,B,C,D]),
    Boxes = [r(X,A,Y,B), r(P,C,Q,D), r(0,1,0,2)].
problem(lex_chain, Xs, Domains, lex_chain(Lists), msort(Lists, Lists)) :-
    scale(Scale), variables(4, Scale, -1, 1, Xs, Domains), pick(1, 3, Width),
    some(2, 3, some(Width, Width, operand(Xs, Scale)), Lists).
problem(chain, [X,Y,Z], Domains, chain([X,Y,Z], Op), ( call(Plain, X, Y), call(Plain, Y, Z) )) :-
    scale(Scale), variables(3, Scale, -2, 2, _, Domains),
    one_of([(#=)-(=:=), (#<)-(<), (#>)-(>), (#=<)-(=<), (#>=)-(>=)], Op-Plain).
problem(zcompare, [X,Y], Domains, ( zcompare(O, X, Y), O = Order ), compare(Order, X, Y)) :-
    scale(Scale), variables(2, Scale, -2, 2, _, Domains), one_of([<, =, >], Order).
problem(automaton, Xs, Domains, automaton(Xs, [source(a), sink(Sink)], Arcs), accepts(Xs, a, Sink, Arcs)) :-
    variables(4, 1-0, -1, 1, Xs, Domains), one_of([a, b], Sink),
    findall(arc(From, Label, To),
            ( member(From, [a, b, c]), between(-1, 1, Label), \+ pick(1, 5, 1), one_of([a, b, c], To) ),
            Arcs).

is_tour(Next) :- length(Next, Length), returns_after(Length, 1, Next).

returns_after(Steps, From, Next) :-
    nth1(From, Next, To),
    ( Steps =:= 1 -> To =:= 1 ; To =\= 1, Left is Steps - 1, returns_after(Left, To, Next) ).

pairwise(Test, Items) :- forall(( append(_, [A|Rest], Items), member(B, Rest) ), call(Test, A, B)).

in_turn(S-D, T-E) :- ( S + D =< T -> true ; T + E =< S ).

apart(r(X,W,Y,H), r(P,V,Q,G)) :- ( in_turn(X-W, P-V) -> true ; in_turn(Y-H, Q-G) ).

fits(Tasks, Limit) :-
    forall(member(task(_, D, _, C, _), Tasks), ( D > 0, C >= 0 )),
    forall(member(task(Time, _, _, _, _), Tasks),
           ( findall(C, ( member(task(S, D, _, C, _), Tasks), S =< Time, Time < S + D ), Usages),
             sum_list(Usages, Load),
             Load =< Limit )).

accepts([], State, State, _).
accepts([Label|Labels], From, Sink, Arcs) :- member(arc(From, Label, To), Arcs), accepts(Labels, To, Sink, Arcs).
