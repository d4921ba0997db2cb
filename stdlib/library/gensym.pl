% Fresh atoms: a base followed by a counter.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic counter/2.

gensym(Base, Atom) :-
    must_be(atomic, Base),
    ( retract(counter(Base, Last)) -> Next is Last + 1 ; Next = 1 ),
    assertz(counter(Base, Next)),
    atom_concat(Base, Next, Atom).

reset_gensym :- reset_gensym(_).

reset_gensym(Base) :- retractall(counter(Base, _)).
