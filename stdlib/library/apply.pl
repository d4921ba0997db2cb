% Applying a goal to the elements of lists.
%
% Each predicate hands over to a loop that has the list first, for indexing.

:- module(apply,
          [ include/3, exclude/3, partition/4, partition/5, convlist/3,
            maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7
          ]).

:- meta_predicate
    include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    convlist(2, +, -),
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, +, +, -), foldl(4, +, +, +, -), foldl(5, +, +, +, +, -), foldl(6, +, +, +, +, +, -),
    scanl(3, +, +, -), scanl(4, +, +, +, -), scanl(5, +, +, +, +, -), scanl(6, +, +, +, +, +, -).

include(Test, Xs, Included) :- keep(Xs, Test, Included).

keep([], _, []).
keep([X|Xs], Test, Included) :-
    ( call(Test, X) -> Included = [X|Rest] ; Included = Rest ),
    keep(Xs, Test, Rest).

exclude(Test, Xs, Others) :- drop(Xs, Test, Others).

drop([], _, []).
drop([X|Xs], Test, Others) :-
    ( call(Test, X) -> Others = Rest ; Others = [X|Rest] ),
    drop(Xs, Test, Rest).

partition(Test, Xs, Included, Excluded) :- split(Xs, Test, Included, Excluded).

split([], _, [], []).
split([X|Xs], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|Rest],
        split(Xs, Test, Rest, Excluded)
    ;   Excluded = [X|Rest],
        split(Xs, Test, Included, Rest)
    ).

partition(Compare, Xs, Less, Equal, Greater) :- split(Xs, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Rest],
        split(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Rest],
        split(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>)
    ->  Greater = [X|Rest],
        split(Xs, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

convlist(Goal, Xs, Ys) :- convert(Xs, Goal, Ys).

convert([], _, []).
convert([X|Xs], Goal, Ys) :-
    ( call(Goal, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ),
    convert(Xs, Goal, Rest).

maplist(Goal, Xs) :- map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

maplist(Goal, Xs, Ys) :- map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :- map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

maplist(Goal, Xs, Ys, Zs, Us) :- map(Xs, Ys, Zs, Us, Goal).

map([], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, U),
    map(Xs, Ys, Zs, Us, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs) :- map(Xs, Ys, Zs, Us, Vs, Goal).

map([], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, U, V),
    map(Xs, Ys, Zs, Us, Vs, Goal).

maplist(Goal, Xs, Ys, Zs, Us, Vs, Ws) :- map(Xs, Ys, Zs, Us, Vs, Ws, Goal).

map([], [], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [U|Us], [V|Vs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, U, V, W),
    map(Xs, Ys, Zs, Us, Vs, Ws, Goal).

foldl(Goal, Xs, S0, S) :- fold(Xs, Goal, S0, S).

fold([], _, S, S).
fold([X|Xs], Goal, S0, S) :-
    call(Goal, X, S0, S1),
    fold(Xs, Goal, S1, S).

foldl(Goal, Xs, Ys, S0, S) :- fold(Xs, Ys, Goal, S0, S).

fold([], [], _, S, S).
fold([X|Xs], [Y|Ys], Goal, S0, S) :-
    call(Goal, X, Y, S0, S1),
    fold(Xs, Ys, Goal, S1, S).

foldl(Goal, Xs, Ys, Zs, S0, S) :- fold(Xs, Ys, Zs, Goal, S0, S).

fold([], [], [], _, S, S).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, S0, S) :-
    call(Goal, X, Y, Z, S0, S1),
    fold(Xs, Ys, Zs, Goal, S1, S).

foldl(Goal, Xs, Ys, Zs, Us, S0, S) :- fold(Xs, Ys, Zs, Us, Goal, S0, S).

fold([], [], [], [], _, S, S).
fold([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, S0, S) :-
    call(Goal, X, Y, Z, U, S0, S1),
    fold(Xs, Ys, Zs, Us, Goal, S1, S).

scanl(Goal, Xs, S0, [S0|States]) :- scan(Xs, Goal, S0, States).

scan([], _, _, []).
scan([X|Xs], Goal, S0, [S|States]) :-
    call(Goal, X, S0, S),
    scan(Xs, Goal, S, States).

scanl(Goal, Xs, Ys, S0, [S0|States]) :- scan(Xs, Ys, Goal, S0, States).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, S0, [S|States]) :-
    call(Goal, X, Y, S0, S),
    scan(Xs, Ys, Goal, S, States).

scanl(Goal, Xs, Ys, Zs, S0, [S0|States]) :- scan(Xs, Ys, Zs, Goal, S0, States).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, S0, [S|States]) :-
    call(Goal, X, Y, Z, S0, S),
    scan(Xs, Ys, Zs, Goal, S, States).

scanl(Goal, Xs, Ys, Zs, Us, S0, [S0|States]) :- scan(Xs, Ys, Zs, Us, Goal, S0, States).

scan([], [], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], [U|Us], Goal, S0, [S|States]) :-
    call(Goal, X, Y, Z, U, S0, S),
    scan(Xs, Ys, Zs, Us, Goal, S, States).
