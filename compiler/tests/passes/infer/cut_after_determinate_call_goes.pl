% The call leaves no choice point.
% show: procedure p/
:- initialization((p(9, C), write(C))).
p(0, 0) :- !.
p(N, C) :- M is N - 1, p(M, D), !, C is D + 1.

end_of_file.

procedure p/2[?r](R0)
b0:
    switch R0: 0 b6, else b7
b6:
    return(0)
b7:
    R2 is Subtract(R0, 1)
    jump b8
b8:
    call p/2[?r](R2) then b9
b9: returned(R3) once
    R4 is Add(R3, 1)
    jump b10
b10:
    return(R4)
