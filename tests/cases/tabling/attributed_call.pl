% The error for a call with an attributed variable names the tabled predicate.
:- initialization(main).
:- table anything/1.

anything(_).

main :-
    freeze(X, true),
    catch(anything(X), error(type_error(Type, Module:Goal), _), true),
    functor(Goal, Name, Arity),
    print(Type-Module:Name/Arity), nl.
