% What every program of random_searches.rs starts with. The generator adds trees and case/2.
:- use_module(library(tor)).
:- style_check(-singleton).
:- initialization(main).

main :- forall(between(0, 39, Case), run(Case)).

run(Case) :-
    format("~ncase ~d~n", [Case]),
    nb_setval(said, 0),
    b_setval(turn, none),
    catch(forall(case(Case, Answer), report(Answer)),
          Ball,
          ( Ball = error(Formal, _) -> show(Formal) ; show(Ball) )).

report(Answer) :- say(Answer), b_getval(turn, Turn), say(Turn).

% Ends a case that has too much to say.
say(Term) :-
    nb_getval(said, Count),
    ( Count < 200 -> Next is Count + 1, nb_setval(said, Next) ; throw(enough) ),
    show(Term).

show(Term) :-
    (   cyclic_term(Term)
    ->  write(cyclic)
    ;   copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy)
    ),
    write(' ').

four(4).

bit(B) :- ( B = 0 tor B = 1 ).

bits(N, Bits) :-
    (   N =:= 0
    ->  Bits = []
    ;   M is N - 1,
        ( Bits = [0|More], bits(M, More) tor Bits = [1|More], bits(M, More) )
    ).

tree0(X, Y) :- ( X = Y tor bit(X), bit(Y) ).

fact(1).
fact(f(_)).

:- dynamic rule/1.
rule(X) :- ( X = 1 tor X = 2 ).

hidden(Goal) :- member(Same, [Goal]), call(Same).

both(Outer, Inner, Goal) :- call(Outer, call(Inner, Goal)).

paper_dbs(Depth, Goal) :-
    gensym(db, Name),
    b_setval(Name, Depth),
    tor_before_handlers(Goal, paper_step(Name), paper_step(Name)).

paper_step(Name) :- b_getval(Name, N), N > 0, M is N - 1, b_setval(Name, M).

% Never turns right twice in a row.
calm(Goal) :-
    b_setval(turn, l),
    tor_before_handlers(Goal, b_setval(turn, l), ( b_getval(turn, l), b_setval(turn, r) )).

counted(Goal) :-
    Turns = turns(0, none),
    tor_before_handlers(Goal, turn(Turns, l), turn(Turns, r)),
    Turns = turns(Count, Last),
    say(Count-Last).

leaky(Goal) :-
    Turns = leaked(0, none),
    tor_before_handlers(Goal, turn(Turns, l), ( turn(Turns, r), say(Turns) )).

turn(Turns, Side) :-
    arg(1, Turns, Count),
    Next is Count + 1,
    setarg(1, Turns, Next),
    setarg(2, Turns, Side).

wrapped(Left, Right, Goal) :- tor_handlers(Goal, Left, Right).

twice(Branch) :- ( call(Branch) ; call(Branch) ).

guard(Branch) :- catch(Branch, ball(N), say(caught(N))).

around(Name, Branch) :- say(in(Name)), call(Branch), say(out(Name)).

