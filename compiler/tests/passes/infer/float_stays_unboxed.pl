% The register never holds anything else.
% show: procedure p/
:- initialization((p(1.0))).
p(X) :- Y is X * 0.5, p(Y).

end_of_file.

procedure p/1(R0)
floats R0, R2
b0:
    R2 is Multiply(R0, 0.5)
    jump b3
b3:
    tail call p/1(R2)
