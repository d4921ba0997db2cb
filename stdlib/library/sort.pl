% Sorting by a comparison of the program's own.

:- module(sort, [predsort/3, locale_sort/2]).

:- meta_predicate predsort(3, +, -).

% A merge sort. Of two elements that compare as `=`, the later is dropped.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    ( sort_prefix(Length, Compare, List, _, Result) -> Sorted = Result ).

sort_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length >> 1,
        Remainder is Length - Half,
        sort_prefix(Half, Compare, List, Middle, Xs),
        sort_prefix(Remainder, Compare, Middle, Rest, Ys),
        merge(Xs, Ys, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [X|Rest], Sorted = [X]
    ;   Rest = List, Sorted = []
    ).

merge(Left, Right, Compare, Merged) :-
    (   Left == [] -> Merged = Right
    ;   Right == [] -> Merged = Left
    ;   Left = [X|Xs],
        Right = [Y|Ys],
        call(Compare, Order, X, Y),
        (   Order = (<) -> Merged = [X|Rest], merge(Xs, Right, Compare, Rest)
        ;   Order = (>) -> Merged = [Y|Rest], merge(Left, Ys, Compare, Rest)
        ;   Order = (=), Merged = [X|Rest], merge(Xs, Ys, Compare, Rest)
        )
    ).

% The only locale is "C", which orders text by character code.
locale_sort(Texts, Sorted) :-
    map_list_to_pairs(atom_codes, Texts, Pairs),
    keysort(Pairs, InOrder),
    pairs_values(InOrder, Sorted).
