% What copy_term/3 shows of the constraints, and how much they have pruned by then.
:- use_module(library(clpfd)).
:- initialization(main).

case([X,Y], X #= Y + 2).
case([X,Y], X #= Y - 2).
case([X,Y,Z], X + Y #= Z).
case([X,Y,Z], X + Y + Z #= 5).
case([X,Y,Z], 2*X + 3*Y #= Z).
case([X,Y], X #< Y).
case([X,Y], X #=< Y).
case([X,Y], X + 3 #=< Y).
case([X,Y], X #\= Y + 3).
case([X,Y], X #= Y).
case([X,Y], X * X #= Y).
case([X,Y,Z], X // Y #= Z).
case([X,Y], X mod 3 #= Y).
case([X,Y], 12 #= X * Y).
case([X,B], X #\= 3 #<==> B).
case([X,B], X in 1..3 #<==> B).
case([X,Y], X #==> Y).
case([X,Y,B], X #/\ Y #<==> B).
case([X,Y,Z], (all_distinct([X,Y,Z]), X in 1..3)).
case([X,Y,Z], circuit([X,Y,Z])).
case([X,Y], tuples_in([[X,Y]], [[1,2],[2,3]])).
case([X,Y], serialized([X,Y], [1,2])).
case([X,Y], (X #= Y + 1, X in 1 \/ 5 \/ 9)).
case([X,Y], (X #= abs(Y), X in 2 \/ 5)).
case([X,Y,Z], (X + Y + Z #= 10, X in 1 \/ 5 \/ 7, Z = 1)).
case([X], (X in 0..20, X mod 3 #= 1)).
case([X,Y], (X + Y #= 10, X = Y)).
case([X,Y], (X #\= Y, X = Y)).
case([X,Y], (X #< Y, X = Y)).
case([X,Y,Z], (X #\= Y, X = Z, Y = Z)).
case([X,Y,B], (X #= Y #<==> B, X = Y)).
case([X,Y], ([X,Y] ins 1..5, X #< Y, X = 2)).

main :- forall(case(Xs, Goal), show(Xs, Goal)).

show(Xs, Goal) :-
    (   Goal
    ->  copy_term(Xs, Copy, Goals),
        numbervars(Copy, 0, _),
        msort(Goals, Sorted),
        print(Copy-Sorted)
    ;   write(no)
    ),
    nl.
