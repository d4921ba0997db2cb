% The operations on FD sets.
:- use_module(library(clpfd)).
:- initialization(main).

main :-
    range_to_fdset(1..3 \/ 7 \/ 10..12, A),
    list_to_fdset([11,3,4,3,20], B),
    range_to_fdset(5..sup, Open),
    empty_fdset(Empty),
    forall(( member(Name, [fdset_union, fdset_intersection, fdset_subtract]), member(Other, [B, Open, Empty]) ),
           set(Name, call(Name, A, Other))),
    set(union_of_list, fdset_union([A, B, Open])),
    set(complement, fdset_complement(A)),
    set(added, fdset_add_element(A, 4)),
    set(deleted, fdset_del_element(A, 2)),
    set(rest, fdset_parts(A, 1, 3)),
    set(interval, [S]>>fdset_interval(S, -2, 2)),
    set(singleton, [S]>>fdset_singleton(S, 9)),
    set(joined, joined(Open)),
    forall(( member(Name, [fdset_min, fdset_max, fdset_size, fdset_to_list]), member(Set, [A, Open, Empty]) ),
           ( call(Name, Set, Value) -> show(Name, Value) ; show(Name, none) )),
    forall(( member(Name, [fdset_eq, fdset_subset, fdset_disjoint, fdset_intersect]),
             member(X-Y, [A-A, A-B, Empty-A]) ),
           ( call(Name, X, Y) -> show(Name, yes) ; show(Name, no) )),
    findall(Member, fdset_member(Member, B), Members), show(members, Members),
    include(is_fdset, [foo, _, 1..2], Sets), show(sets, Sets),
    findall(Min..Max, ( member(Min..Max, [1..0, 1..1, 1..sup]), empty_interval(Min, Max) ), Empties),
    show(empty, Empties).

joined(Rest, Set) :- fdset_parts(Set, 1, 3, Rest).

set(Name, Maker) :- call(Maker, Set), fdset_to_range(Set, Domain), show(Name, Domain).

show(Name, Value) :- format("~w: ~q~n", [Name, Value]).
