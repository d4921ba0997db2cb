% Every caller passes an integer.
% show: procedure p/
:- initialization((p(9))).
p(0) :- !.
p(N) :- M is N - 1, p(M).

end_of_file.

procedure p/1(R0)
b0:
    switch R0: 0 b6, else b7
b6:
    return()
b7:
    R2 is Subtract(R0, 1)
    jump b8
b8:
    tail call p/1(R2)
