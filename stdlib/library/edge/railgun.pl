% Lean CLP: constraints as tests that wait for values, with no domains and no propagation.
%
% A constrained variable is bound to a cell, '$cell'(Value, Waiting). Value is unbound while the
% cell is open. Waiting is a list with an open tail, of differ(Others) and goal(Goal), oldest
% first. Others holds the cells' Value variables, so a test is a run of `\==` on plain terms.
% A goal that mentions its own cell makes a cyclic term.

:- module(railgun,
          [ op(700, xfx, #\=),
            deref/2, bind/2, freeze/2, dif/2, (#\=)/2, all_different/1, indomain/2, label/2,
            labeling/2
          ]).

:- meta_predicate freeze(?, 0).

deref(Term, Value) :- ( nonvar(Term), Term = '$cell'(Own, _) -> Value = Own ; Value = Term ).

% The cell of an operand. A variable becomes one; an atomic term stands for one that has its value.
cell(Operand, Value, Waiting) :-
    (   Operand = '$cell'(Value, Waiting) -> true
    ;   atomic(Operand) -> Value = Operand
    ;   type_error(atomic, Operand)
    ).

bind(Operand, Term) :-
    (   atomic(Term) -> Value = Term
    ;   deref(Term, Value), must_be(atomic, Value)
    ),
    (   var(Operand)
    ->  Operand = Value
    ;   cell(Operand, Own, Waiting),
        ( var(Own) -> Own = Value, run(Waiting, Value) ; Own == Value )
    ).

run(Waiting, Value) :-
    (   var(Waiting)
    ->  true
    ;   Waiting = [Item|Later],
        ( Item = differ(Others) -> absent(Others, Value) ; Item = goal(Goal), call(Goal) ),
        run(Later, Value)
    ).

absent([], _).
absent([Other|Others], Value) :- Other \== Value, absent(Others, Value).

post(Waiting, Item) :-
    ( var(Waiting) -> Waiting = [Item|_] ; Waiting = [_|Later], post(Later, Item) ).

freeze(Operand, Goal) :-
    cell(Operand, Value, Waiting),
    ( var(Value) -> post(Waiting, goal(Goal)) ; call(Goal) ).

X #\= Y :-
    cell(X, ValueX, WaitingX),
    cell(Y, ValueY, WaitingY),
    differ(ValueX, WaitingX, [ValueY]),
    differ(ValueY, WaitingY, [ValueX]).

dif(X, Y) :- X #\= Y.

all_different(Operands) :-
    must_be(list, Operands),
    maplist(cell, Operands, Values, Waitings),
    differ_each(Values, Waitings, []).

differ_each([], [], _).
differ_each([Value|After], [Waiting|Waitings], Before) :-
    append(Before, After, Others),
    differ(Value, Waiting, Others),
    differ_each(After, Waitings, [Value|Before]).

differ(Value, Waiting, Others) :-
    ( var(Value) -> post(Waiting, differ(Others)) ; absent(Others, Value) ).

indomain(Operand, Values) :- label([Operand], Values).

label(Operands, Values) :-
    must_be(list, Operands),
    must_be(list, Values),
    label_each(Operands, Values).

label_each([], _).
label_each([Operand|Operands], Values) :-
    Values = [First|Rest],
    try(Rest, First, Operand),
    label_each(Operands, Values).

try(_, Value, Operand) :- bind(Operand, Value).
try([Next|Rest], _, Operand) :- try(Rest, Next, Operand).

% The order is worked out on a copy of the reaches, where choosing a cell binds its variable.
labeling(Operands, Values) :-
    must_be(list, Operands),
    maplist(reach, Operands, Reaches),
    copy_term_nat(Reaches, Scratch),
    pairs_keys_values(Candidates, Scratch, Operands),
    order(Candidates, Ordered),
    label(Ordered, Values).

% reach(Own, Vars): the variable that stands for the operand, and those that count in its score.
reach(Operand, reach(Own, Vars)) :-
    deref(Operand, Own),
    (   var(Own), nonvar(Operand)
    ->  Operand = '$cell'(_, Waiting),
        mentioned(Waiting, Found),
        term_variables([Own|Found], Vars)
    ;   Vars = []
    ).

mentioned(Waiting, Found) :-
    (   var(Waiting)
    ->  Found = []
    ;   Waiting = [Item|Later],
        Found = [Shallow|More],
        ( Item = goal(Goal) -> variables([Goal], [], Shallow) ; Shallow = Item ),
        mentioned(Later, More)
    ).

% The variables of some terms, without entering cells. Seen ends the walk on other cycles.
variables([], _, []).
variables([Term|Terms], Seen, Vars) :-
    deref(Term, Plain),
    (   \+ compound(Plain)
    ->  Vars = [Plain|More], variables(Terms, Seen, More)
    ;   member(Earlier, Seen), same_term(Earlier, Plain)
    ->  variables(Terms, Seen, Vars)
    ;   compound_name_arguments(Plain, _, Arguments),
        append(Arguments, Terms, Pending),
        variables(Pending, [Plain|Seen], Vars)
    ).

order([], []).
order([First|Candidates], [Operand|Ordered]) :-
    score(First, Score),
    lowest(Candidates, 1, 0, Score, Index),
    nth0(Index, [First|Candidates], reach(Own, _)-Operand, Rest),
    ( var(Own) -> Own = chosen ; true ),
    order(Rest, Ordered).

lowest([], _, Best, _, Best).
lowest([Candidate|Candidates], Index, Best0, Least, Best) :-
    score(Candidate, Score),
    Next is Index + 1,
    (   Score < Least
    ->  lowest(Candidates, Next, Index, Score, Best)
    ;   lowest(Candidates, Next, Best0, Least, Best)
    ).

score(reach(_, Vars)-_, Score) :- term_variables(Vars, Unchosen), length(Unchosen, Score).
