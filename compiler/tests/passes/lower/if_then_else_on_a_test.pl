% A test that binds nothing needs no choice point.
% show: procedure p/
:- initialization((read(N), p(N))).
p(N) :- ( N > 0 -> M is N - 1, p(M) ; true ).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    jump b3
b3:
    R2 = barrier
    if R0 > 0 then b7 else b4
b7:
    R3 is Subtract(R0, 1)
    jump b9
b9:
    tail call p/1(R3)
b4:
    jump b8
b8:
    R2 = barrier
    return()
