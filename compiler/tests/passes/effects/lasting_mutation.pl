% The term comes from outside, so the program can see it change.
:- initialization((bump(c(0)))).
bump(Counter) :- nb_setarg(1, Counter, 1), bump(Counter).

end_of_file.

effects: mutates, mutates_for_good
entries: '$startup_1'/0
