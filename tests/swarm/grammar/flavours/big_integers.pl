% Integers at the edges of a tagged word, of a machine word, and beyond.

5 * Num ::= Large.
2 * Atomic ::= Large.
3 * InputSort ::= 'Num'.
4 * Goal ::= NewNum is Expr.

2 * Large ::= 1152921504606846975.
1 * Large ::= -1152921504606846976.
Large ::= 1152921504606846976.
Large ::= 576460752303423488.
Large ::= 9223372036854775807.
Large ::= -9223372036854775808.
Large ::= 4294967296.
Large ::= 2147483647.
Large ::= 100000000000000000000.

Expr ::= Num * Num2.
Expr ::= Num << 59.
Expr ::= Expr >> 60.
Expr ::= Expr mod Large.
Expr ::= Expr /\ Large.
Expr ::= Expr // Large.
