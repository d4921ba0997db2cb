% A search sees what was stored for good in its global since its last answer.
:- use_module(library(tor)).

leaf(X-Mark) :- b_getval(mark, Mark), X = leaf.

marked(Goal) :- b_setval(mark, inside), call(Goal).

main :-
    (   search(marked((leaf(Leaf) tor leaf(Leaf)))),
        writeln(Leaf),
        nb_setval(mark, outside),
        fail
    ;   true
    ).

:- initialization(main).
