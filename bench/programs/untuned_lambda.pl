% Normalises Church-numeral arithmetic in the lambda calculus, with de Bruijn indices.
:- initialization(main).

lift(v(I), By, From, v(J)) :- ( I >= From -> J is I + By ; J = I ).
lift(l(B), By, From, l(C)) :- Inner is From + 1, lift(B, By, Inner, C).
lift(a(F, X), By, From, a(G, Y)) :- lift(F, By, From, G), lift(X, By, From, Y).

put_in(v(I), Depth, Value, Term) :-
    (   I =:= Depth -> lift(Value, Depth, 0, Term)
    ;   I > Depth -> J is I - 1, Term = v(J)
    ;   Term = v(I)
    ).
put_in(l(B), Depth, Value, l(C)) :- Inner is Depth + 1, put_in(B, Inner, Value, C).
put_in(a(F, X), Depth, Value, a(G, Y)) :- put_in(F, Depth, Value, G), put_in(X, Depth, Value, Y).

head_form(a(F, X), Term) :- !,
    head_form(F, G),
    ( G = l(B) -> put_in(B, 0, X, Next), head_form(Next, Term) ; Term = a(G, X) ).
head_form(Term, Term).

normal(Term, Normal) :- head_form(Term, Head), inside(Head, Normal).

inside(v(I), v(I)).
inside(l(B), l(C)) :- normal(B, C).
inside(a(F, X), a(G, Y)) :- inside(F, G), normal(X, Y).

numeral(N, l(l(Body))) :- applications(N, Body).

applications(0, v(0)) :- !.
applications(N, a(v(1), Rest)) :- M is N - 1, applications(M, Rest).

value(v(0), N, N).
value(a(_, Rest), M, N) :- K is M + 1, value(Rest, K, N).

power(Base, Exponent, N) :-
    numeral(Base, B), numeral(Exponent, E),
    normal(a(E, B), l(l(Body))),
    value(Body, 0, N).

main :- ( between(1, 150, _), power(3, 7, _), fail ; power(3, 7, N), write(N), nl ).
