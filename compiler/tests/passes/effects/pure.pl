% Plain clauses have no effect, and only the start-up goal is an entry.
:- initialization((count(3))).
count(0) :- !.
count(N) :- M is N - 1, count(M).

end_of_file.

entries: '$startup_1'/0
