% An expansion hook runs while compiling.
:- initialization((tick)).
term_expansion(twice(Fact), [Fact, Fact]).
twice(tick).

end_of_file.

:- dynamic(term_expansion/2).
:- multifile(term_expansion/2).

tick.
tick.

term_expansion(twice(A), [A, A]).

:- initialization(tick).
