% The global that a method names with gensym/2 can be read under that name.
:- use_module(library(tor)).
:- initialization(main).

bit(X) :- ( X = 0 tor X = 1 ).

shallow(Depth, Goal) :-
    gensym(depth, Name), b_setval(Name, Depth), tor_before_handlers(Goal, step(Name), step(Name)).

step(Name) :- b_getval(Name, Room), Room > 0, Less is Room - 1, b_setval(Name, Less).

main :- forall(search(shallow(3, bit(X))), ( b_getval(depth1, Room), writeln(X-Room) )).
