% Running independent goals. There is one thread, so they run in order, each to its first solution.

:- module(thread,
          [ concurrent/3, concurrent_forall/2, concurrent_forall/3, concurrent_maplist/2,
            concurrent_maplist/3, concurrent_maplist/4
          ]).

:- meta_predicate
    concurrent(+, :, +), concurrent_forall(0, 0), concurrent_forall(0, 0, +),
    concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?).

concurrent(Workers, Module:Goals, _Options) :-
    must_be(positive_integer, Workers),
    must_be(list, Goals),
    maplist(first_in(Module), Goals).

first_in(Module, Goal) :- once(Module:Goal).

concurrent_forall(Generator, Test) :- forall(Generator, Test).

concurrent_forall(Generator, Test, _Options) :- forall(Generator, Test).

concurrent_maplist(Goal, Xs) :- once(maplist(first(Goal), Xs)).
concurrent_maplist(Goal, Xs, Ys) :- once(maplist(first(Goal), Xs, Ys)).
concurrent_maplist(Goal, Xs, Ys, Zs) :- once(maplist(first(Goal), Xs, Ys, Zs)).

first(Goal, X) :- once(call(Goal, X)).
first(Goal, X, Y) :- once(call(Goal, X, Y)).
first(Goal, X, Y, Z) :- once(call(Goal, X, Y, Z)).
