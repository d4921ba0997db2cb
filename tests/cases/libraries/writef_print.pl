% writef/2 prints a term for both %t and %p.
:- initialization(writef('%t and %p\n', [f('A'), "b"])).
