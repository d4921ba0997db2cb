% It can be called by name, so its test stays.
% show: procedure p/
:- initialization((p(a), read(G), call(G))).
p(X) :- ( atom(X) -> write(X), p(b) ; write(other) ).

end_of_file.

procedure p/1(R0)
b0:
    if atom R0 then b7 else b8
b7:
    if write(R0) then b9 else b1
b9:
    wake, tail call p/1(b)
b8:
    if write(other) then b10 else b1
b10:
    wake, return()
b1:
    fail
