% It is a choice point, a call, a cut and a failure.
% show: procedure p/
:- initialization((read(X), p(X))).
hue(warm).
hue(cool).
p(X) :- \+ hue(X), p(X).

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
    call hue/1(R0) then b8
b8: returned()
    cut guarded R2
    jump b1
b1:
    fail
b5: retried
    jump b4
b4:
    jump b7
b7:
    R2 = barrier
    tail call p/1(R0)
