% Priority queues as pairing heaps (Fredman, Sedgewick, Sleator and Tarjan).
%
% A heap is heap(Tree, Size). A tree is `nil` or t(Key, Priority, Subtrees).

:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4,
            get_from_heap/4, delete_from_heap/4, min_of_heap/3, min_of_heap/5, merge_heaps/3,
            list_to_heap/2, heap_to_list/2
          ]).

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

is_heap(Heap) :-
    nonvar(Heap),
    Heap = heap(Tree, Size),
    integer(Size),
    ( Tree == nil -> Size =:= 0 ; nonvar(Tree), Tree = t(_, Least, _), ordered(Least, Tree) ).

ordered(Least, Tree) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    maplist(ordered(Priority), Subtrees).

heap_size(heap(_, Size), Size).

add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_pairs(Subtrees, Tree),
    Size is Size0 - 1.

delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, P, K, Rest0),
    (   P = Priority, K = Key
    ->  Heap = Rest0
    ;   delete_from_heap(Rest0, Priority, Key, Rest),
        add_to_heap(Rest, P, K, Heap)
    ).

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap).

heap_to_list(heap(Tree, _), Pairs) :- drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    meld_pairs(Subtrees, Tree),
    drain(Tree, Pairs).

meld(A, B, Tree) :-
    (   A == nil -> Tree = B
    ;   B == nil -> Tree = A
    ;   A = t(KeyA, PriorityA, As),
        B = t(KeyB, PriorityB, Bs),
        (   PriorityA @< PriorityB
        ->  Tree = t(KeyA, PriorityA, [B|As])
        ;   Tree = t(KeyB, PriorityB, [A|Bs])
        )
    ).

meld_pairs([], nil).
meld_pairs([A|Trees], Tree) :-
    (   Trees = [B|More]
    ->  meld(A, B, Pair),
        meld_pairs(More, Rest),
        meld(Pair, Rest, Tree)
    ;   Tree = A
    ).
