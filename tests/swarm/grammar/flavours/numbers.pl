% Data that is nearly all numbers, so that arithmetic on it needs no guard.

40 * Atomic ::= Num.
20 * Item ::= Num.
4 * InputSort ::= 'Num'.
3 * OutputSort ::= 'Num'.

6 * Goal ::= NewNum is Expr.
2 * Test ::= Item > Num.
Test ::= Item =< Item2.
Test ::= Item =:= Num.

2 * Expr ::= Item + Num.
Expr ::= Expr rem Divisor.
Expr ::= Expr div Divisor.
Expr ::= Expr /\ Num.
Expr ::= Expr \/ Num.
Expr ::= xor(Expr, Num).
Expr ::= '\'(Expr).
Expr ::= Expr << Digit.
Expr ::= Expr >> Digit.
Expr ::= sign(Expr).
Expr ::= gcd(Num, Expr).
Expr ::= Num ^ Digit.

Goal ::= E = Num + Num2, NewNum is E * 2.
Goal ::= plus(Digit, NewNum, Digit2).
