% A dynamic predicate is looked up when it is called.
% show: procedure p/
:- initialization((p(a))).
:- dynamic seen/1.
p(X) :- seen(X), p(X).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    call by name seen/1(R0) then b3
b3: returned()
    tail call p/1(R0)
