% An expression held by a variable is evaluated once for each comparison, so both guards may pass.
:- initialization(main).

side(E, low) :- E < 1.
side(E, high) :- E >= 1.

main :-
    findall(Sides, ( between(1, 400, _), findall(S, side(random(2), S), Sides) ), All),
    sort(All, Kinds),
    print(Kinds), nl.
