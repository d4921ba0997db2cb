% A made name can reach anything.
:- initialization((atom_concat(un, named, G), call(G))).
unnamed :- write(b).

end_of_file.

effects: adds_rules, adds_unknown_clauses, calls_anything, calls_data, calls_program, computes_globals, formats_data, has_goal_directive, has_impure_function, makes_atoms, mutates, mutates_for_good, reads_clauses, runs_hooks, suspends, uses_globals
entries: '$startup_1'/0, unnamed/0
