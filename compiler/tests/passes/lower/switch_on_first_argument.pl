% A bound argument picks its clause without a choice point.
% show: procedure p/
:- initialization((read(K), p(K, V), write(V))).
p(a, 1).
p(b, 2).

end_of_file.

procedure p/2[?r](R0)
b0:
    switch R0: a b2, b b3, unbound b5, else b4
b2:
    jump b6
b6:
    R1 = barrier
    return(1)
b3:
    jump b7
b7:
    R1 = barrier
    return(2)
b4:
    jump b1
b1:
    fail
b5:
    jump b8
b8:
    R1 = barrier
    choice b10
    bind plain R0 to a
    R0 = a
    return(1)
b10: retried
    jump b9
b9:
    jump b11
b11:
    R1 = barrier
    bind plain R0 to b
    R0 = b
    return(2)
