% Shows by unit propagation and splitting that 8 pigeons do not fit in 7 holes, and counts the ways that 7 do.
:- initialization(main).

range(Low, High, []) :- Low > High, !.
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

formula(Pigeons, Holes, Clauses) :-
    range(1, Holes, Hs),
    findall(Clause, requirement(Pigeons, Holes, Hs, Clause), Clauses).

requirement(Pigeons, Holes, Hs, Clause) :-
    between(1, Pigeons, P),
    findall(V, (member(H, Hs), V is (P - 1) * Holes + H), Clause).
requirement(Pigeons, Holes, Hs, [A, B]) :-
    member(H, Hs), between(1, Pigeons, P), After is P + 1, between(After, Pigeons, Q),
    A is -((P - 1) * Holes + H), B is -((Q - 1) * Holes + H).

satisfy([]).
satisfy([Clause|Clauses]) :-
    (   unit([Clause|Clauses], Literal)
    ->  true
    ;   Clause = [First|_],
        ( Literal = First ; Literal is -First )
    ),
    Opposite is -Literal,
    assume([Clause|Clauses], Literal, Opposite, Simpler),
    satisfy(Simpler).

unit([[Literal]|_], Literal) :- !.
unit([_|Clauses], Literal) :- unit(Clauses, Literal).

assume([], _, _, []).
assume([Clause|Clauses], Literal, Opposite, Simpler) :-
    (   holds(Clause, Literal)
    ->  Simpler = Rest
    ;   without(Clause, Opposite, Shorter),
        Shorter = [_|_],
        Simpler = [Shorter|Rest]
    ),
    assume(Clauses, Literal, Opposite, Rest).

holds([X|Xs], Literal) :- ( X =:= Literal -> true ; holds(Xs, Literal) ).

without([], _, []).
without([X|Xs], Literal, Ys) :-
    ( X =:= Literal -> Ys = Xs ; Ys = [X|Zs], without(Xs, Literal, Zs) ).

models(Pigeons, Holes) :-
    formula(Pigeons, Holes, Clauses),
    findall(x, satisfy(Clauses), Found),
    length(Found, Count),
    write(Count), nl.

main :- models(8, 7), models(7, 7).
