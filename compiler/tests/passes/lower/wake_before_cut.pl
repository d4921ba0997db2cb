% A frozen goal may fail, so it runs before the clause commits.
% show: procedure p/
:- initialization((freeze(X, true), p(X))).
p(1) :- !, p(2).
p(2).

end_of_file.

procedure p/1(R0)
b0:
    switch R0: 1 b2, 2 b3, unbound b5, else b4
b2:
    jump b6
b6:
    R1 = barrier
    jump b14
b3:
    jump b7
b7:
    R1 = barrier
    return()
b4:
    jump b1
b1:
    fail
b5:
    jump b8
b8:
    R1 = barrier
    choice b10
    bind R0 to 1
    R0 = 1
    wake then b12 else b13
b12: woken
    jump b13
b13:
    cut guarded R1
    jump b14
b14:
    tail call p/1(2)
b10: retried
    jump b9
b9:
    jump b11
b11:
    R1 = barrier
    bind R0 to 2
    R0 = 2
    wake, return()
