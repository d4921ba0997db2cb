%!  add(+A:integer, +B:integer, -Sum:integer) is det.
add(A, B, Sum) :- Sum is A + B.
