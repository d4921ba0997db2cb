% A nested term is laid out at once.
% show: procedure p/
:- initialization((p(a))).
p(X) :- p(f(X, [Y|Y])).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    R2 = var@3, R3 = structure@0 of new [f/2, R0, list@3, var@3, var@3]
    tail call p/1(R3)
