% List manipulation.

:- module(lists,
          [ append/2, append/3, prefix/2, member/2, nextto/3, last/2, nth0/3, nth1/3, nth0/4,
            nth1/4, select/3, select/4, selectchk/3, selectchk/4, delete/3, same_length/2,
            proper_length/2, reverse/2, permutation/2, flatten/2, clumped/2,
            max_member/2, min_member/2, max_member/3, min_member/3, sum_list/2, max_list/2,
            min_list/2, numlist/3, is_set/1, list_to_set/2, intersection/3, union/3, subset/2,
            subtract/3
          ]).

:- meta_predicate max_member(2, -, +), min_member(2, -, +).

append([], List, List).
append([X|Xs], List, [X|Ys]) :- append(Xs, List, Ys).

append(Lists, List) :-
    must_be(list, Lists),
    append_all(Lists, List).

append_all([], []).
append_all([Xs|Lists], List) :-
    append(Xs, Rest, List),
    append_all(Lists, Rest).

prefix(Prefix, List) :- append(Prefix, _, List).

% Looking one element ahead leaves no choice point at the last.
member(X, [First|Rest]) :- member(Rest, X, First).

member(_, X, X).
member([Next|Rest], X, _) :- member(Rest, X, Next).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :- nextto(X, Y, Rest).

last([First|Rest], Last) :- last(Rest, First, Last).

last([], Last, Last).
last([Next|Rest], _, Last) :- last(Rest, Next, Last).

nth0(Index, List, Element) :- nth(Index, 0, List, Element).

nth1(Index, List, Element) :- nth(Index, 1, List, Element).

nth(Index, Base, List, Element) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        element_after(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        search(Rest, First, Element, Base, Index)
    ;   type_error(integer, Index)
    ).

element_after(Skip, [First|Rest], Element) :-
    (   Skip =:= 0
    ->  Element = First
    ;   Fewer is Skip - 1,
        element_after(Fewer, Rest, Element)
    ).

search(_, Element, Element, Index, Index).
search([Next|Rest], _, Element, Here, Index) :-
    There is Here + 1,
    search(Rest, Next, Element, There, Index).

nth0(Index, List, Element, Rest) :-
    (   var(Index)
    ->  search_rest(List, Element, Rest, 0, Index)
    ;   must_be(nonneg, Index),
        remove_after(Index, List, Element, Rest)
    ).

nth1(Index, List, Element, Rest) :-
    (   var(Index)
    ->  search_rest(List, Element, Rest, 1, Index)
    ;   must_be(positive_integer, Index),
        Skip is Index - 1,
        remove_after(Skip, List, Element, Rest)
    ).

search_rest([Element|Rest], Element, Rest, Index, Index).
search_rest([X|Xs], Element, [X|Rest], Here, Index) :-
    There is Here + 1,
    search_rest(Xs, Element, Rest, There, Index).

remove_after(Skip, [X|Xs], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = X, Rest = Xs
    ;   Fewer is Skip - 1,
        Rest = [X|Others],
        remove_after(Fewer, Xs, Element, Others)
    ).

select(X, [First|Xs], Rest) :- select_from(Xs, First, X, Rest).

select_from(Rest, X, X, Rest).
select_from([Next|Xs], Passed, X, [Passed|Rest]) :- select_from(Xs, Next, X, Rest).

select(X, Xs, Y, Ys) :- replace(Xs, X, Y, Ys).

replace([X|Rest], X, Y, [Y|Rest]).
replace([Z|Xs], X, Y, [Z|Ys]) :- replace(Xs, X, Y, Ys).

selectchk(X, List, Rest) :- ( select(X, List, Others) -> Rest = Others ).

selectchk(X, Xs, Y, Ys) :- ( replace(Xs, X, Y, Ys) -> true ).

delete([], _, []).
delete([X|Xs], Pattern, Kept) :-
    ( X \= Pattern -> Kept = [X|Rest] ; Kept = Rest ),
    delete(Xs, Pattern, Rest).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

% Only the length of the result bounds the search when the list is partial.
reverse(List, Reversed) :-
    (   var(Reversed)
    ->  reverse_onto(List, [], Reversed)
    ;   same_length(List, Reversed),
        reverse_onto(List, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Passed, Reversed) :- reverse_onto(Xs, [X|Passed], Reversed).

permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs),
    must_be(list_or_partial_list, Ys),
    ( is_list(Ys) -> same_length(Ys, Xs) ; same_length(Xs, Ys) ),
    arrange(Xs, Ys).

arrange([], []).
arrange([X|Xs], [First|Ys]) :-
    select_from(Xs, X, First, Rest),
    arrange(Rest, Ys).

flatten(Nested, Flat) :-
    flatten(Nested, Leaves, []),
    Flat = Leaves.

flatten(Term, Leaves, Rest) :-
    (   var(Term)
    ->  Leaves = [Term|Rest]
    ;   Term = [Head|Tail]
    ->  flatten(Head, Leaves, Middle),
        flatten(Tail, Middle, Rest)
    ;   Term == []
    ->  Leaves = Rest
    ;   Leaves = [Term|Rest]
    ).

clumped([], []).
clumped([X|Xs], [X-Count|Runs]) :-
    run_length(Xs, X, 1, Count, Rest),
    clumped(Rest, Runs).

run_length(List, X, Count0, Count, Rest) :-
    (   List = [Y|Ys], X == Y
    ->  Count1 is Count0 + 1,
        run_length(Ys, X, Count1, Count, Rest)
    ;   Count = Count0, Rest = List
    ).

max_member(Max, [X|Xs]) :- greatest(Xs, X, Max).

greatest([], Max, Max).
greatest([X|Xs], Best, Max) :- ( X @=< Best -> greatest(Xs, Best, Max) ; greatest(Xs, X, Max) ).

min_member(Min, [X|Xs]) :- least(Xs, X, Min).

least([], Min, Min).
least([X|Xs], Best, Min) :- ( Best @=< X -> least(Xs, Best, Min) ; least(Xs, X, Min) ).

max_member(AtMost, Max, [X|Xs]) :- greatest(Xs, AtMost, X, Max).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best0, Max) :-
    ( call(AtMost, X, Best0) -> Best = Best0 ; Best = X ),
    greatest(Xs, AtMost, Best, Max).

min_member(AtMost, Min, [X|Xs]) :- least(Xs, AtMost, X, Min).

least([], _, Min, Min).
least([X|Xs], AtMost, Best0, Min) :-
    ( call(AtMost, Best0, X) -> Best = Best0 ; Best = X ),
    least(Xs, AtMost, Best, Min).

sum_list(Xs, Sum) :- sum_list(Xs, 0, Sum).

sum_list([], Sum, Sum).
sum_list([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    sum_list(Xs, Sum1, Sum).

max_list([X|Xs], Max) :- max_list(Xs, X, Max).

max_list([], Max, Max).
max_list([X|Xs], Max0, Max) :-
    Max1 is max(Max0, X),
    max_list(Xs, Max1, Max).

min_list([X|Xs], Min) :- min_list(Xs, X, Min).

min_list([], Min, Min).
min_list([X|Xs], Min0, Min) :-
    Min1 is min(Min0, X),
    min_list(Xs, Min1, Min).

numlist(Low, High, List) :-
    ( integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    count_up(Low, High, List).

count_up(Low, High, [Low|Rest]) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        count_up(Next, High, Rest)
    ).

is_set(List) :-
    proper_length(List, Length),
    sort(List, Distinct),
    length(Distinct, Length).

% sort/4 keeps the first of equal elements; their positions then restore the order.
list_to_set(List, Set) :-
    must_be(list, List),
    with_positions(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

with_positions([], _, []).
with_positions([X|Xs], Position, [X-Position|Pairs]) :-
    Next is Position + 1,
    with_positions(Xs, Next, Pairs).

intersection([], _, []).
intersection([X|Xs], Ys, Common) :-
    ( memberchk(X, Ys) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Xs, Ys, Rest).

union([], Ys, Ys).
union([X|Xs], Ys, Union) :-
    ( memberchk(X, Ys) -> Union = Rest ; Union = [X|Rest] ),
    union(Xs, Ys, Rest).

subset([], _).
subset([X|Xs], Ys) :-
    memberchk(X, Ys),
    subset(Xs, Ys).

subtract([], _, []).
subtract([X|Xs], Ys, Difference) :-
    ( memberchk(X, Ys) -> Difference = Rest ; Difference = [X|Rest] ),
    subtract(Xs, Ys, Rest).
