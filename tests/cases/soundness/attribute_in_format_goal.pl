% The goal of ~@ may reach any predicate, also when the template is passed along.
:- initialization(main).

report(Template, Values) :- format(Template, Values).

letter(a).
letter(b).

letters :- dif(X, a), forall(letter(X), write(X)).

main :- report("<~@>~n", [letters]).
