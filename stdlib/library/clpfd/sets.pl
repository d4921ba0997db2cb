% FD sets: domains as opaque terms. The operations go by way of ordinary domains.

range_to_fdset(Domain, Set) :-
    '$fd_ranges'(Domain, Ranges),
    ranges_set(Ranges, Set).

ranges_set([], empty).
ranges_set([Min..Max|Ranges], Set) :-
    boxed(Min, From),
    boxed(Max, To),
    (   Ranges = [Next.._|_]
    ->  Hole is Next - 1,
        Set = split(Hole, from_to(From, To), Above),
        ranges_set(Ranges, Above)
    ;   Set = from_to(From, To)
    ).

boxed(Bound, Boxed) :- ( integer(Bound) -> Boxed = n(Bound) ; Boxed = Bound ).

set_ranges(Set, Ranges) :-
    fdset_to_range(Set, Domain),
    '$fd_ranges'(Domain, Ranges).

fdset_to_range(Set, Domain) :- '$fd_set_domain'(Set, Domain).

fd_set(X, Set) :-
    fd_dom(X, Domain),
    range_to_fdset(Domain, Set).

is_fdset(Set) :- fdset_to_range(Set, _).

empty_fdset(empty).

empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf )
    ->  true
    ;   '$fd_ranges'(Min..Max, [])
    ).

fdset_parts(Set, Min, Max, Rest) :-
    (   nonvar(Set)
    ->  set_ranges(Set, [Min..Max|Ranges]),
        ranges_set(Ranges, Rest)
    ;   fdset_interval(First, Min, Max),
        set_ranges(Rest, Ranges),
        fdset_union(First, Rest, Set),
        set_ranges(Set, [Min..Max|Ranges])
    ).

fdset_interval(Set, Min, Max) :-
    (   nonvar(Set)
    ->  set_ranges(Set, [Min..Max])
    ;   \+ empty_interval(Min, Max),
        range_to_fdset(Min..Max, Set)
    ).

fdset_singleton(Set, Value) :-
    ( nonvar(Set) -> true ; integer(Value) ),
    fdset_interval(Set, Value, Value).

fdset_min(Set, Min) :- set_ranges(Set, [Min.._|_]).

fdset_max(Set, Max) :-
    set_ranges(Set, Ranges),
    last(Ranges, _..Max).

fdset_size(Set, Size) :-
    fdset_to_range(Set, Domain),
    ( X in Domain -> fd_size(X, Size) ; Size = 0 ).

list_to_fdset(Values, Set) :-
    must_be(list(integer), Values),
    foldl(add_range, Values, 1..0, Domain),
    range_to_fdset(Domain, Set).

add_range(Range, Domain, Domain \/ Range).

fdset_to_list(Set, Values) :-
    fdset_to_range(Set, Domain),
    (   X in Domain
    ->  \+ fd_size(X, sup),
        '$fd_values'(X, Values)
    ;   Values = []
    ).

fdset_member(Value, Set) :-
    (   var(Value)
    ->  fdset_to_list(Set, Values),
        member(Value, Values)
    ;   integer(Value),
        Value in_set Set
    ).

fdset_add_element(Set0, Value, Set) :-
    fdset_singleton(Single, Value),
    fdset_union(Set0, Single, Set).

fdset_del_element(Set0, Value, Set) :-
    fdset_singleton(Single, Value),
    fdset_subtract(Set0, Single, Set).

fdset_union(Sets, Union) :-
    must_be(list, Sets),
    maplist(fdset_to_range, Sets, Domains),
    foldl(add_range, Domains, 1..0, Domain),
    range_to_fdset(Domain, Union).

fdset_union(Set1, Set2, Union) :- fdset_union([Set1, Set2], Union).

fdset_complement(Set, Complement) :-
    fdset_to_range(Set, Domain),
    range_to_fdset(\Domain, Complement).

fdset_subtract(Set1, Set2, Difference) :-
    fdset_to_range(Set1, Domain1),
    fdset_to_range(Set2, Domain2),
    range_to_fdset(\(\Domain1 \/ Domain2), Difference).

fdset_intersection(Set1, Set2, Intersection) :-
    fdset_complement(Set2, Outside),
    fdset_subtract(Set1, Outside, Intersection).

fdset_disjoint(Set1, Set2) :- fdset_intersection(Set1, Set2, empty).

fdset_intersect(Set1, Set2) :-
    fdset_intersection(Set1, Set2, Common),
    Common \== empty.

fdset_subset(Set1, Set2) :- fdset_subtract(Set1, Set2, empty).

fdset_eq(Set1, Set2) :-
    set_ranges(Set1, Ranges),
    set_ranges(Set2, Ranges).
