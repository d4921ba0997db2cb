% The second branch is a retry.
% show: procedure p/
:- initialization((p(a), fail)).
p(X) :- ( write(X) ; p(X) ).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    jump b3
b3:
    R2 = barrier
    choice b5
    if write(R0) then b8 else b1
b8:
    return()
b1:
    fail
b5: retried
    jump b4
b4:
    jump b7
b7:
    R2 = barrier
    tail call p/1(R0)
