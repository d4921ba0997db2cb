% The condition keeps its alternatives.
% show: procedure p/
:- initialization((read(X), p(X))).
hue(warm).
hue(cool).
p(X) :- ( hue(X) *-> write(X) ; p(X) ).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    choice b4
    R2 = barrier
    call hue/1(R0) then b5
b5: returned()
    soft cut R2
    if write(R0) then b6 else b1
b6:
    return()
b1:
    fail
b4: retried
    jump b3
b3:
    tail call p/1(R0)
