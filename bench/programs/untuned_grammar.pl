% Writes arithmetic expressions as text with a grammar, then tokenises, parses and evaluates them.
:- initialization(main).

text(0, Seed, Next) --> !, { Next is (Seed * 75 + 74) mod 65537, Digit is 49 + Next mod 9 }, [Digit].
text(Depth, Seed, Last) -->
    { Below is Depth - 1, Kind is Seed mod 3, sign(Kind, Code) },
    [40], text(Below, Seed, Middle), [32, Code, 32], text(Below, Middle, Last), [41].

sign(0, 43).
sign(1, 45).
sign(2, 42).

tokens(Tokens) --> [32], !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(N)) --> digit(D), digits(D, N).
token(open) --> [40].
token(close) --> [41].
token(times) --> [42].
token(plus) --> [43].
token(minus) --> [45].

digit(D) --> [C], { C >= 48, C =< 57, D is C - 48 }.

digits(M, N) --> digit(D), !, { K is M * 10 + D }, digits(K, N).
digits(N, N) --> [].

sum(Tree) --> product(Left), more_terms(Left, Tree).

more_terms(Left, Tree) --> [plus], !, product(Right), more_terms(Left + Right, Tree).
more_terms(Left, Tree) --> [minus], !, product(Right), more_terms(Left - Right, Tree).
more_terms(Tree, Tree) --> [].

product(Tree) --> factor(Left), ( [times] -> product(Right), { Tree = Left * Right } ; { Tree = Left } ).

factor(n(N)) --> [number(N)].
factor(Tree) --> [open], sum(Tree), [close].

worth(n(N), N).
worth(A + B, V) :- worth(A, X), worth(B, Y), V is (X + Y) mod 10007.
worth(A - B, V) :- worth(A, X), worth(B, Y), V is (X - Y) mod 10007.
worth(A * B, V) :- worth(A, X), worth(B, Y), V is (X * Y) mod 10007.

round(Seed, Value) :- text(10, Seed, _, Codes, []), tokens(Tokens, Codes, []), sum(Tree, Tokens, []), worth(Tree, Value), !.

total([], T, T).
total([V|Vs], S, T) :- U is S + V, total(Vs, U, T).

main :- findall(V, ( between(1, 500, Seed), round(Seed, V) ), Vs), total(Vs, 0, T), write(T), nl.
