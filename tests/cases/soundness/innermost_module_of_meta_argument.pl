% A meta-argument with several modules keeps the innermost, however the call is made.
:- initialization(main).
:- meta_predicate show(:), run(0).

show(Argument) :- print(Argument), nl.

run(Goal) :- call(Goal), print(Goal), nl.

held(south:north:true).

main :-
    show(south:north:a),
    held(Term), show(Term), run(Term),
    Goal =.. [show, Term], call(Goal).
