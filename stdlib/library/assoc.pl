% Association lists as AVL trees.
%
% A tree is `t` or t(Key, Value, Balance, Left, Right). Balance is `<` when Left is the deeper
% side, `>` when Right is, and `-` when they are level.

:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
            assoc_to_values/2, min_assoc/3, max_assoc/3, map_assoc/2, map_assoc/3,
            del_assoc/4, del_min_assoc/4, del_max_assoc/4
          ]).

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

empty_assoc(t).

is_assoc(Tree) :-
    depth(Tree, _),
    assoc_to_keys(Tree, Keys),
    is_ordset(Keys).

depth(Tree, Depth) :-
    nonvar(Tree),
    (   Tree == t
    ->  Depth = 0
    ;   Tree = t(_, _, Balance, Left, Right),
        depth(Left, L),
        depth(Right, R),
        abs(L - R) =< 1,
        balance(L, R, Actual),
        Balance == Actual,
        Depth is max(L, R) + 1
    ).

balance(Left, Right, Balance) :-
    ( Left =:= Right -> Balance = (-) ; Left > Right -> Balance = (<) ; Balance = (>) ).

check(Tree) :-
    (   var(Tree) -> instantiation_error(Tree)
    ;   Tree = t(_, _, _, _, _) -> true
    ;   Tree == t -> true
    ;   type_error(btree, Tree)
    ).

get_assoc(Key, Tree, Value) :-
    check(Tree),
    lookup(Tree, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<) -> lookup(Left, Key, Value)
    ;   Order == (>) -> lookup(Right, Key, Value)
    ;   Value = V
    ).

get_assoc(Key, t(K, V0, Balance, L0, R0), Old, t(K, V, Balance, L, R), New) :-
    compare(Order, Key, K),
    (   Order == (<) -> V = V0, R = R0, get_assoc(Key, L0, Old, L, New)
    ;   Order == (>) -> V = V0, L = L0, get_assoc(Key, R0, Old, R, New)
    ;   Old = V0, V = New, L = L0, R = R0
    ).

gen_assoc(Key, Tree, Value) :-
    check(Tree),
    ( ground(Key) -> lookup(Tree, Key, Value) ; entry(Tree, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

put_assoc(Key, Tree0, Value, Tree) :-
    check(Tree0),
    insert(Tree0, Key, Value, Tree, _).

% The last argument says whether the tree became deeper.
insert(t, Key, Value, t(Key, Value, -, t, t), yes).
insert(t(K, V, Balance, Left, Right), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, L, Deeper),
        (   Deeper == no -> Tree = t(K, V, Balance, L, Right), Grew = no
        ;   Balance == (-) -> Tree = t(K, V, <, L, Right), Grew = yes
        ;   Balance == (>) -> Tree = t(K, V, -, L, Right), Grew = no
        ;   Grew = no, rotate_right(L, K, V, Right, Tree, _)
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, R, Deeper),
        (   Deeper == no -> Tree = t(K, V, Balance, Left, R), Grew = no
        ;   Balance == (-) -> Tree = t(K, V, >, Left, R), Grew = yes
        ;   Balance == (<) -> Tree = t(K, V, -, Left, R), Grew = no
        ;   Grew = no, rotate_left(R, K, V, Left, Tree, _)
        )
    ;   Tree = t(K, Value, Balance, Left, Right), Grew = no
    ).

% Rebalances a node whose left side is two levels deeper than its right.
rotate_right(t(LK, LV, Balance, LL, LR), K, V, Right, Tree, Shrank) :-
    (   Balance == (<)
    ->  Tree = t(LK, LV, -, LL, t(K, V, -, LR, Right)), Shrank = yes
    ;   Balance == (-)
    ->  Tree = t(LK, LV, >, LL, t(K, V, <, LR, Right)), Shrank = no
    ;   LR = t(MK, MV, Middle, ML, MR),
        after_double_rotation(Middle, BL, BR),
        Tree = t(MK, MV, -, t(LK, LV, BL, LL, ML), t(K, V, BR, MR, Right)), Shrank = yes
    ).

rotate_left(t(RK, RV, Balance, RL, RR), K, V, Left, Tree, Shrank) :-
    (   Balance == (>)
    ->  Tree = t(RK, RV, -, t(K, V, -, Left, RL), RR), Shrank = yes
    ;   Balance == (-)
    ->  Tree = t(RK, RV, <, t(K, V, >, Left, RL), RR), Shrank = no
    ;   RL = t(MK, MV, Middle, ML, MR),
        after_double_rotation(Middle, BL, BR),
        Tree = t(MK, MV, -, t(K, V, BL, Left, ML), t(RK, RV, BR, MR, RR)), Shrank = yes
    ).

after_double_rotation(<, -, >).
after_double_rotation(-, -, -).
after_double_rotation(>, <, -).

del_assoc(Key, Tree0, Value, Tree) :- remove(Tree0, Key, Value, Tree, _).

remove(t(K, V, Balance, Left, Right), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(Left, Key, Value, L, Shallower),
        new_left(Shallower, K, V, Balance, L, Right, Tree, Shrank)
    ;   Order == (>)
    ->  remove(Right, Key, Value, R, Shallower),
        new_right(Shallower, K, V, Balance, Left, R, Tree, Shrank)
    ;   Value = V,
        join(Balance, Left, Right, Tree, Shrank)
    ).

% Joins the two sides of a removed node under its nearest neighbour from the deeper side.
join(Balance, Left, Right, Tree, Shrank) :-
    (   Left == t -> Tree = Right, Shrank = yes
    ;   Right == t -> Tree = Left, Shrank = yes
    ;   Balance == (>)
    ->  remove_min(Right, K, V, R, Shallower),
        new_right(Shallower, K, V, Balance, Left, R, Tree, Shrank)
    ;   remove_max(Left, K, V, L, Shallower),
        new_left(Shallower, K, V, Balance, L, Right, Tree, Shrank)
    ).

del_min_assoc(Tree0, Key, Value, Tree) :- remove_min(Tree0, Key, Value, Tree, _).

remove_min(t(K, V, Balance, Left, Right), Key, Value, Tree, Shrank) :-
    (   Left == t
    ->  Key = K, Value = V, Tree = Right, Shrank = yes
    ;   remove_min(Left, Key, Value, L, Shallower),
        new_left(Shallower, K, V, Balance, L, Right, Tree, Shrank)
    ).

del_max_assoc(Tree0, Key, Value, Tree) :- remove_max(Tree0, Key, Value, Tree, _).

remove_max(t(K, V, Balance, Left, Right), Key, Value, Tree, Shrank) :-
    (   Right == t
    ->  Key = K, Value = V, Tree = Left, Shrank = yes
    ;   remove_max(Right, Key, Value, R, Shallower),
        new_right(Shallower, K, V, Balance, Left, R, Tree, Shrank)
    ).

% Rebuilds a node after a removal from its left side.
new_left(Shallower, K, V, Balance, Left, Right, Tree, Shrank) :-
    (   Shallower == no -> Tree = t(K, V, Balance, Left, Right), Shrank = no
    ;   Balance == (<) -> Tree = t(K, V, -, Left, Right), Shrank = yes
    ;   Balance == (-) -> Tree = t(K, V, >, Left, Right), Shrank = no
    ;   rotate_left(Right, K, V, Left, Tree, Shrank)
    ).

new_right(Shallower, K, V, Balance, Left, Right, Tree, Shrank) :-
    (   Shallower == no -> Tree = t(K, V, Balance, Left, Right), Shrank = no
    ;   Balance == (>) -> Tree = t(K, V, -, Left, Right), Shrank = yes
    ;   Balance == (-) -> Tree = t(K, V, <, Left, Right), Shrank = no
    ;   rotate_right(Left, K, V, Right, Tree, Shrank)
    ).

list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    ( from_sorted(Sorted, Built) -> Tree = Built ; domain_error(unique_key_pairs, Pairs) ).

ord_list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs),
    ( from_sorted(Pairs, Built) -> Tree = Built ; domain_error(key_ordered_pairs, Pairs) ).

from_sorted(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Depth) :-
    (   Size =:= 0
    ->  Rest = Pairs, Tree = t, Depth = 0
    ;   RightSize is (Size - 1) // 2,
        LeftSize is Size - 1 - RightSize,
        build(LeftSize, Pairs, [K-V|Later], Left, L),
        build(RightSize, Later, Rest, Right, R),
        balance(L, R, Balance),
        Tree = t(K, V, Balance, Left, Right),
        Depth is L + 1
    ).

assoc_to_list(Tree, Pairs) :- pairs(Tree, Pairs, []).

pairs(t) --> [].
pairs(t(K, V, _, Left, Right)) --> pairs(Left), [K-V], pairs(Right).

assoc_to_keys(Tree, Keys) :- keys(Tree, Keys, []).

keys(t) --> [].
keys(t(K, _, _, Left, Right)) --> keys(Left), [K], keys(Right).

assoc_to_values(Tree, Values) :- values(Tree, Values, []).

values(t) --> [].
values(t(_, V, _, Left, Right)) --> values(Left), [V], values(Right).

min_assoc(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

max_assoc(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

map_assoc(Goal, Tree) :- map(Tree, Goal).

map(t, _).
map(t(_, V, _, Left, Right), Goal) :-
    map(Left, Goal),
    call(Goal, V),
    map(Right, Goal).

map_assoc(Goal, Tree0, Tree) :- map(Tree0, Goal, Tree).

map(t, _, t).
map(t(K, V0, Balance, L0, R0), Goal, t(K, V, Balance, L, R)) :-
    map(L0, Goal, L),
    call(Goal, V0, V),
    map(R0, Goal, R).
