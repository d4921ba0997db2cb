% A predicate that can leave a choice point is not inlined.
:- initialization((show)).
hue(warm).
hue(cool).
show :- hue(Hue), write(Hue), show.

end_of_file.

hue(warm).
hue(cool).

show :-
    hue(A),
    write(A),
    show.

:- initialization(show).
