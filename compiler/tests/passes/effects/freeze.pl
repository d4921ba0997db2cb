% A library predicate has the effects of its clauses.
:- initialization((freeze(X, true), X = 1)).

end_of_file.

effects: calls_data, suspends
entries: '$startup_1'/0
libraries: $attributes
