% Constraints. An Fd is an integer, or a variable with a small domain.

:- use_module(library(clpfd)).

subsort(Fd, Item).

1 * Fd ::= Digit.
12 * NumResult ::= Fd.
4 * ItemResult ::= Fd.

1 * Setup ::= @ (NewFd in 0..3).

1 * Use ::= @ (NewFd in Digit..4).
Use ::= @ ([NewFd, NewFd2] ins 1..2).
Use ::= @ (NewFd #= Fd + Digit).
Use ::= @ (Fd - Digit #= NewFd).
Use ::= @ (NewNum #= Digit * Num - Num2).
Use ::= @ (NewNum #= Num // Divisor + Num2 mod 3).
Use ::= @ (Num #= NewNum + 1).
Use ::= @ (Fd #\= Digit).
Use ::= @ (Fd #< Fd2 + 1).
Use ::= @ (Fd #>= Digit).
Use ::= @ (Num #=< Num2).
Use ::= @ (NewFd #<==> Fd #> Digit).
Use ::= @ all_different([Fd, Digit]).
Use ::= @ sum([Fd, Digit], #=, NewFd).
Use ::= @ label([Fd]).
Use ::= @ labeling([down], [Fd, Fd2]).
Use ::= @ fd_inf(Fd, NewNum).
Use ::= Fd = Item.

CountStep ::= if(NewCount, (@ (NewCount #> 0), @ (Smaller #= NewCount - 1))).
