% Where a program that has features uses them.

30 * Goal ::= Use.

16 * Query ::= Use, Call.
6 * Query ::= Use, Use2, Call.
5 * Query ::= Use, Call, Use2.
5 * Query ::= Call, Use.
5 * Query ::= Use, Goal.
