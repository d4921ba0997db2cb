% Comparisons in a clause body, which compile to plain arithmetic, mean what the constraints mean.
:- use_module(library(clpfd)).
:- initialization(main).

sum_of(X, Y, Z) :- Z #= X + Y.
quotient(X, Y, Z) :- X // Y #= Z.
nested(X, Y, Z) :- Z #= X mod (X div Y).
power(X, Y, Z) :- Z #= X ^ Y.
shifted(X, Y, Z) :- Z #= X << Y.
marked(X, Y, Z) :- #(Z) #= #(X) * ?(Y).
own_result(X, Y, Z) :- Z #= Z * X + Y.
below(X, Y, Z) :- X rem Y #< Z.
differs(X, Y, Z) :- X div Y #\= Z.

main :-
    forall(( member(Name, [sum_of, quotient, nested, power, shifted, marked, own_result, below, differs]),
             member(X-Y-Z, [7-2-_, (-7)-2-_, 7-0-_, 1-2-_, 2-(-1)-_, 7-2-3, 7-2-9, 7-2-(4+5),
                            1152921504606846975-2-_, 7-2-a, 7-2-9.0, 7.0-2-_]) ),
           ( catch(( call(Name, X, Y, Z) -> outcome(Z, Result) ; Result = no ), error(Result, _), true),
             format("~w(~q, ~q): ~q~n", [Name, X, Y, Result]) )),
    A in 1..5,
    ( sum_of(7, 2, A) -> writeln(outside) ; writeln(checked) ),
    freeze(B, writeln(woken(B))),
    sum_of(7, 2, B).

outcome(Z, Result) :- ( var(Z) -> fd_dom(Z, Result) ; Result = Z ).
