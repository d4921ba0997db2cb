% It needs no predicate of its own.
:- initialization((show)).
hue(warm).
hue(cool).
show :- forall(hue(Hue), write(Hue)), show.

end_of_file.

hue(warm).
hue(cool).

show :-
    \+ ( hue(A),
         \+ write(A) ),
    show.

:- initialization(show).
