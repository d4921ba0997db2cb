% A module's predicate is reached from a goal that is data: by its own name, or one it was imported as.
:- use_module(support/shapes, [area/2 as size, square/1]).
:- use_module(library(dif), [dif/2 as apart]).
:- initialization(main).

goal(size(square(3), Area), Area).
goal(square(Shape), Shape).
goal(shapes:side(square(4), Side), Side).
goal((apart(X, 1), between(1, 2, X)), X).

main :- forall(goal(Goal, Result), (call(Goal), print(Result), nl)).
