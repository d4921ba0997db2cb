% Builds a Huffman code for each of 60 pseudo-random texts, then encodes and decodes the text.
:- initialization(main).

text(0, _, []) :- !.
text(N, Seed, [Symbol|Symbols]) :-
    Next is (Seed * 1103 + 12345) mod 65521,
    Symbol is (Next mod 61) * (Next mod 7) // 4,
    M is N - 1,
    text(M, Next, Symbols).

tally([], Counts, Counts).
tally([Symbol|Symbols], Counts0, Counts) :- bump(Counts0, Symbol, Counts1), tally(Symbols, Counts1, Counts).

bump(nil, Key, node(nil, Key, 1, nil)).
bump(node(Left, K, N, Right), Key, Tree) :- compare(Order, Key, K), bump(Order, Left, K, N, Right, Key, Tree).

bump(<, Left, K, N, Right, Key, node(New, K, N, Right)) :- bump(Left, Key, New).
bump(=, Left, K, N, Right, _, node(Left, K, M, Right)) :- M is N + 1.
bump(>, Left, K, N, Right, Key, node(Left, K, N, New)) :- bump(Right, Key, New).

leaves(nil) --> [].
leaves(node(Left, Symbol, N, Right)) --> leaves(Left), [N-leaf(Symbol)], leaves(Right).

join([_-Tree], Tree) :- !.
join([A-Left, B-Right|Rest], Tree) :- W is A + B, place(Rest, W-fork(Left, Right), Queue), join(Queue, Tree).

place([V-T|Rest], W-Tree, [V-T|Queue]) :- V =< W, !, place(Rest, W-Tree, Queue).
place(Rest, Item, [Item|Rest]).

% The table has the shape of the tree of counts.
table_of(nil, _, nil).
table_of(node(Left, Symbol, _, Right), Tree, node(L, Symbol, Bits, R)) :-
    once(path(Tree, Symbol, Bits)), table_of(Left, Tree, L), table_of(Right, Tree, R).

path(leaf(Symbol), Symbol, []).
path(fork(Left, _), Symbol, [0|Bits]) :- path(Left, Symbol, Bits).
path(fork(_, Right), Symbol, [1|Bits]) :- path(Right, Symbol, Bits).

lookup(node(Left, K, V, Right), Key, Value) :-
    ( Key < K -> lookup(Left, Key, Value) ; Key > K -> lookup(Right, Key, Value) ; Value = V ).

encode([], _) --> [].
encode([Symbol|Symbols], Table) --> { lookup(Table, Symbol, Bits) }, emit(Bits), encode(Symbols, Table).

emit([]) --> [].
emit([Bit|Bits]) --> [Bit], emit(Bits).

decode([], _, []).
decode([Bit|Bits], Tree, [Symbol|Symbols]) :- descend(Tree, Symbol, [Bit|Bits], Rest), decode(Rest, Tree, Symbols).

descend(leaf(Symbol), Symbol) --> [].
descend(fork(Left, Right), Symbol) --> ( [0] -> descend(Left, Symbol) ; [1], descend(Right, Symbol) ).

round(Seed, Size) :-
    text(20000, Seed, Text),
    tally(Text, nil, Counts),
    phrase(leaves(Counts), Leaves), keysort(Leaves, Queue), join(Queue, Tree),
    table_of(Counts, Tree, Table),
    phrase(encode(Text, Table), Bits),
    decode(Bits, Tree, Decoded),
    Decoded == Text,
    length(Bits, Size).

main :- findall(Size, (between(1, 60, Seed), round(Seed, Size)), Sizes), sum_list(Sizes, Total), write(Total), nl.
