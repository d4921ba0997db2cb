% A grammar body given to phrase/2 has the effects of the goals within its braces.
:- initialization(main).

letter(a) --> [a].
letter(b) --> [b].

parse(Body, List) :- phrase(Body, List).

main :- forall(parse(( { dif(X, a) }, letter(X) ), List), ( print(List), nl )).
