% An answer cannot have an attributed variable.
:- table delayed/1.
delayed(X) :- put_attr(X, tag, 1).

main :-
    catch(delayed(_), error(type_error(Type, Culprit), _), true),
    functor(Culprit, Name, Arity),
    writeq(Type-Name/Arity), nl.

:- initialization(main).
