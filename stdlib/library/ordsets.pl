% Sets as lists in the standard order of terms, without duplicates.

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3,
            ord_del_element/3, ord_selectchk/3, ord_seteq/2, ord_subset/2, ord_disjoint/2,
            ord_intersect/2, ord_intersect/3, ord_intersection/2, ord_intersection/3,
            ord_intersection/4, ord_subtract/3, ord_symdiff/3, ord_union/2, ord_union/3,
            ord_union/4
          ]).

is_ordset(List) :-
    is_list(List),
    ( List = [First|Rest] -> ascending(Rest, First) ; true ).

ascending([], _).
ascending([X|Xs], Previous) :- Previous @< X, ascending(Xs, X).

list_to_ord_set(List, Set) :- sort(List, Set).

ord_empty([]).

ord_seteq(Xs, Ys) :- Xs == Ys.

ord_memberchk(Element, [X|Xs]) :-
    compare(Order, Element, X),
    ( Order == (>) -> ord_memberchk(Element, Xs) ; Order == (=) ).

ord_add_element([], Element, [Element]).
ord_add_element([X|Xs], Element, Set) :-
    compare(Order, X, Element),
    (   Order == (<) -> Set = [X|Rest], ord_add_element(Xs, Element, Rest)
    ;   Order == (=) -> Set = [X|Xs]
    ;   Set = [Element, X|Xs]
    ).

ord_del_element([], _, []).
ord_del_element([X|Xs], Element, Set) :-
    compare(Order, X, Element),
    (   Order == (<) -> Set = [X|Rest], ord_del_element(Xs, Element, Rest)
    ;   Order == (=) -> Set = Xs
    ;   Set = [X|Xs]
    ).

ord_selectchk(Element, [X|Xs], Set) :-
    (   X @< Element
    ->  Set = [X|Rest],
        ord_selectchk(Element, Xs, Rest)
    ;   Element = X,
        Set = Xs,
        ( Xs = [Next|_] -> Element @< Next ; true )
    ).

ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
    compare(Order, X, Y),
    ( Order == (>) -> ord_subset([X|Xs], Ys) ; Order == (=), ord_subset(Xs, Ys) ).

ord_disjoint(Xs, Ys) :- \+ ord_intersect(Xs, Ys).

ord_intersect(Set1, Set2) :-
    Set1 = [X|Xs],
    Set2 = [Y|Ys],
    compare(Order, X, Y),
    (   Order == (<) -> ord_intersect(Xs, Set2)
    ;   Order == (>) -> ord_intersect(Set1, Ys)
    ;   true
    ).

ord_intersect(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection(Set1, Set2, Common) :-
    (   Set1 = [X|Xs], Set2 = [Y|Ys]
    ->  compare(Order, X, Y),
        (   Order == (<) -> ord_intersection(Xs, Set2, Common)
        ;   Order == (>) -> ord_intersection(Set1, Ys, Common)
        ;   Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
        )
    ;   Common = []
    ).

ord_intersection(Set1, Set2, Common, OnlyInSecond) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, OnlyInSecond).

ord_subtract(Set1, Set2, Difference) :-
    (   Set1 = [X|Xs], Set2 = [Y|Ys]
    ->  compare(Order, X, Y),
        (   Order == (<) -> Difference = [X|Rest], ord_subtract(Xs, Set2, Rest)
        ;   Order == (>) -> ord_subtract(Set1, Ys, Difference)
        ;   ord_subtract(Xs, Ys, Difference)
        )
    ;   Difference = Set1
    ).

ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, OnlyInFirst),
    ord_subtract(Set2, Set1, OnlyInSecond),
    ord_union(OnlyInFirst, OnlyInSecond, Difference).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

ord_union(Set1, Set2, Union) :-
    (   Set1 = [] -> Union = Set2
    ;   Set2 = [] -> Union = Set1
    ;   Set1 = [X|Xs],
        Set2 = [Y|Ys],
        compare(Order, X, Y),
        (   Order == (<) -> Union = [X|Rest], ord_union(Xs, Set2, Rest)
        ;   Order == (>) -> Union = [Y|Rest], ord_union(Set1, Ys, Rest)
        ;   Union = [X|Rest], ord_union(Xs, Ys, Rest)
        )
    ).

ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).
