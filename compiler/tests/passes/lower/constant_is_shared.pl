% A ground term is static data.
% show: procedure p/
:- initialization((p(a))).
p(_) :- p(f(a, [b])).

end_of_file.

procedure p/1(R0)
b0:
    jump b2
b2:
    R1 = barrier
    tail call p/1(f(a, [b]))
