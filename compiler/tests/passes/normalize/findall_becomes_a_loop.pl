% No goal is built, and none is interpreted.
:- initialization((hues(_))).
hue(warm).
hue(cool).
hues(Hues) :- findall(Hue, hue(Hue), Hues), write(Hues), hues(_).

end_of_file.

hue(warm).
hue(cool).

hues(A) :-
    '$bag_open'([]),
    (   call(( hue(B) )),
        '$bag_add'(B),
        fail
    ;   '$bag_close'(A, [])
    ),
    write(A),
    hues(_).

'$run_1' :-
    hues(_).

:- initialization('$run_1').
