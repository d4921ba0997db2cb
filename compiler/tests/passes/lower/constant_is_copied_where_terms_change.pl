% Each evaluation must give a term of its own.
% show: procedure p/
:- initialization((read(X), p(X))).
p(X) :- setarg(1, X, b), p(f(a)).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    if setarg(1, R0, b) then b3 else b1
b3:
    R2 = structure@0 of new [f/1, a]
    tail call p/1(R2)
b1:
    fail
