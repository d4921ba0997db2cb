% Both are in one cycle.
:- initialization((read(N), even(N))).
even(0).
even(s(N)) :- odd(N).
odd(s(N)) :- even(N).
odd(one).

end_of_file.

'$startup_1'/0[]
even/1[?] recursive
odd/1[?] recursive
