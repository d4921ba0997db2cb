% The rb_ interface to ordered maps. A map is an opaque rbtree(Tree), where Tree is a balanced
% tree of library(assoc): the bounds are those of red-black trees, with shorter searches.

:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3,
            rb_next/4, rb_previous/4, rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5,
            rb_apply/4, rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4, rb_visit/2,
            rb_keys/2, rb_size/2, rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3,
            list_to_rbtree/2, ord_list_to_rbtree/2
          ]).

:- use_module(library(assoc)).

:- meta_predicate
    rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

rb_new(rbtree(t)).

rb_empty(rbtree(t)).

is_rbtree(Map) :- nonvar(Map), Map = rbtree(Tree), is_assoc(Tree).

rb_lookup(Key, Value, rbtree(Tree)) :- get_assoc(Key, Tree, Value).

rb_in(Key, Value, rbtree(Tree)) :- gen_assoc(Key, Tree, Value).

rb_min(rbtree(Tree), Key, Value) :- min_assoc(Tree, Key, Value).

rb_max(rbtree(Tree), Key, Value) :- max_assoc(Tree, Key, Value).

rb_next(rbtree(Tree), Key, Next, Value) :- next(Tree, Key, none, Next-Value).

% Above is the nearest later entry among the ancestors.
next(t(K, V, _, Left, Right), Key, Above, Entry) :-
    compare(Order, Key, K),
    (   Order == (<) -> next(Left, Key, K-V, Entry)
    ;   Order == (>) -> next(Right, Key, Above, Entry)
    ;   min_assoc(Right, Next, Value) -> Entry = Next-Value
    ;   Entry = Above
    ).

rb_previous(rbtree(Tree), Key, Previous, Value) :- previous(Tree, Key, none, Previous-Value).

previous(t(K, V, _, Left, Right), Key, Above, Entry) :-
    compare(Order, Key, K),
    (   Order == (<) -> previous(Left, Key, Above, Entry)
    ;   Order == (>) -> previous(Right, Key, K-V, Entry)
    ;   max_assoc(Left, Previous, Value) -> Entry = Previous-Value
    ;   Entry = Above
    ).

rb_insert(rbtree(Tree0), Key, Value, rbtree(Tree)) :- put_assoc(Key, Tree0, Value, Tree).

rb_insert_new(rbtree(Tree0), Key, Value, rbtree(Tree)) :-
    \+ get_assoc(Key, Tree0, _),
    put_assoc(Key, Tree0, Value, Tree).

rb_update(Map0, Key, New, Map) :- rb_update(Map0, Key, _, New, Map).

rb_update(rbtree(Tree0), Key, Old, New, rbtree(Tree)) :- get_assoc(Key, Tree0, Old, Tree, New).

rb_apply(Map0, Key, Goal, Map) :-
    rb_update(Map0, Key, Old, New, Map),
    call(Goal, Old, New).

rb_delete(Map0, Key, Map) :- rb_delete(Map0, Key, _, Map).

rb_delete(rbtree(Tree0), Key, Value, rbtree(Tree)) :- del_assoc(Key, Tree0, Value, Tree).

rb_del_min(rbtree(Tree0), Key, Value, rbtree(Tree)) :- del_min_assoc(Tree0, Key, Value, Tree).

rb_del_max(rbtree(Tree0), Key, Value, rbtree(Tree)) :- del_max_assoc(Tree0, Key, Value, Tree).

rb_visit(rbtree(Tree), Pairs) :- assoc_to_list(Tree, Pairs).

rb_keys(rbtree(Tree), Keys) :- assoc_to_keys(Tree, Keys).

rb_size(Map, Size) :- rb_keys(Map, Keys), length(Keys, Size).

rb_map(rbtree(Tree), Goal) :- ( map_assoc(Goal, Tree) -> true ).

rb_map(rbtree(Tree0), Goal, rbtree(Tree)) :- ( map_assoc(Goal, Tree0, Tree) -> true ).

rb_partial_map(Map0, Keys, Goal, Map) :- foldl(apply_at(Goal), Keys, Map0, Map).

apply_at(Goal, Key, Map0, Map) :- ( rb_apply(Map0, Key, Goal, Map) -> true ).

rb_fold(Goal, Map, State0, State) :- rb_visit(Map, Pairs), foldl(Goal, Pairs, State0, State).

rb_clone(Map, Clone, Pairs) :- rb_map(Map, fresh, Clone), rb_visit(Clone, Pairs).

fresh(_, _).

list_to_rbtree(Pairs, Map) :- sort(1, @<, Pairs, Sorted), ord_list_to_rbtree(Sorted, Map).

ord_list_to_rbtree(Pairs, rbtree(Tree)) :- ord_list_to_assoc(Pairs, Tree).
