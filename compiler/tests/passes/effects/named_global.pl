% A name that is written out is the only one in use.
:- initialization((nb_setval(total, 0), nb_getval(total, N), write(N))).

end_of_file.

effects: uses_globals
entries: '$startup_1'/0
globals: total
