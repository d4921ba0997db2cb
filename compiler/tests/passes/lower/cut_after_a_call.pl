% The barrier is taken before the call.
% show: procedure p/
:- initialization((read(X), p(X))).
hue(warm).
hue(cool).
p(X) :- hue(X), !, p(X).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    call hue/1(R0) then b3
b3: returned()
    cut guarded R1
    tail call p/1(R0)
