% The argument is always an atom.
% show: procedure p/
:- initialization((p(a))).
p(X) :- ( atom(X) -> write(X), p(b) ; write(other) ).

end_of_file.

procedure p/1(R0)
b0:
    if write(R0) then b9 else b1
b9:
    tail call p/1(b)
b1:
    fail
