% Floats, mixed with integers.

5 * Num ::= Float.
1 * Atomic ::= Float.
3 * InputSort ::= 'Num'.
4 * Goal ::= NewNum is Expr.

2 * Float ::= 0.5.
2 * Float ::= 1.0.
Float ::= 2.0.
Float ::= 0.0.
Float ::= -1.5.
Float ::= 1.0e308.

3 * Expr ::= Expr * Float.
2 * Expr ::= Num + Float.
Expr ::= Expr / Divisor.
Expr ::= float(Expr).
Expr ::= truncate(Expr).
Expr ::= floor(Expr).
Expr ::= round(Expr).
Expr ::= sqrt(abs(Expr)).

Test ::= float(Item).
Test ::= Expr < Float.
