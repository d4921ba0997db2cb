% What the optimiser puts in place of some built-ins: the common case in terms of primitives that
% only the compiler knows, and the built-in itself for the rest.
:- module('$inline', []).

inline_arg(Index, Term, Argument) :-
    (   '$has_argument'(Index, Term)
    ->  '$argument'(Index, Term, Argument)
    ;   arg(Index, Term, Argument)
    ).

inline_functor(Term, Name, Arity) :-
    (   '$has_argument'(1, Term)
    ->  '$name'(Term, Name), '$arity'(Term, Arity)
    ;   var(Term), atom(Name), '$small'(Arity), Arity > 0, Arity < 256, Name \== '.'
    ->  '$skeleton'(Name, Arity, Term)
    ;   functor(Term, Name, Arity)
    ).

inline_compare(Order, Left, Right) :-
    (   var(Order) -> '$order'(Left, Right, Order) ; compare(Order, Left, Right) ).

inline_succ(Less, More) :-
    (   '$small'(Less), var(More), Less >= 0 -> More is Less + 1
    ;   '$small'(More), var(Less), More > 0 -> Less is More - 1
    ;   succ(Less, More)
    ).

inline_between(Low, High, Value) :-
    (   '$small'(Low), '$small'(High), var(Value) -> Low =< High, count(Low, High, Value)
    ;   '$small'(Low), '$small'(High), '$small'(Value) -> Low =< Value, Value =< High
    ;   between(Low, High, Value)
    ).

count(Low, High, Value) :-
    (   Low =:= High -> Value = Low
    ;   Value = Low
    ;   Next is Low + 1, count(Next, High, Value)
    ).
