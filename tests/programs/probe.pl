% Calls one predicate with many combinations of awkward arguments.
%
% Its arguments are a name and an arity. It exits with 3 if a call raised the error that a panic
% turns into. Before each call it describes it on standard error, in case there is no after.

:- initialization(main, main).

main([Name, Digits]) :-
    atom_number(Digits, Arity),
    set_prolog_flag(stack_limit, 2_000_000),
    ( panics(Name, Arity) -> halt(3) ; true ).

sample(unbound, _).
sample(atom, a).
sample(empty_atom, '').
sample(wide_atom, 'é語').
sample(string, "a b").
sample(zero, 0).
sample(one, 1).
sample(negative, -1).
sample(large, 1152921504606846975).
sample(huge, 100000000000000000000000).
sample(huge_negative, -100000000000000000000000).
sample(float, 1.5).
sample(nan, X) :- X is nan.
sample(nil, []).
sample(list, [a, 1, _]).
sample(codes, [0'a, 0'1]).
sample(partial_list, [a|_]).
sample(improper_list, [a|b]).
sample(pairs, [b-1, a-_]).
sample(compound, f(X, X)).
sample(empty_compound, f()).
sample(indicator, a/1).
sample(stream, user_output).
sample(frozen, X) :- freeze(X, true).
sample(deep, X) :- nest(10000, 1, X).
sample(cyclic, X) :- X = X + _.
sample(cyclic_list, X) :- X = [a|X].
sample(cyclic_conjunction, X) :- X = (a, X).
sample(cyclic_qualification, X) :- X = user:X.

nest(0, Term, Term) :- !.
nest(Depth, Inner, Term) :-
    Less is Depth - 1,
    nest(Less, Inner + 1, Term).

panics(Name, Arity) :-
    findall(Label-Term, sample(Label, Term), Samples),
    Table =.. [samples|Samples],
    combination(Table, Arity, Chosen),
    unzip(Chosen, Labels, Arguments),
    Goal =.. [Name|Arguments],
    catch(format(user_error, "~w~n", [Name-Labels]), _, true),
    catch(( call(Goal) -> fail ), Ball, true),
    subsumes_term(error(system_error(_), _), Ball).

% Every combination where there are few, and otherwise a fixed selection of them.
combination(Table, Arity, Chosen) :-
    length(Chosen, Arity),
    (   Arity =< 2
    ->  each_of(Chosen, Table)
    ;   set_random(seed(1)),
        between(1, 600, _),
        random_of(Chosen, Table)
    ).

each_of([], _).
each_of([Sample|Samples], Table) :-
    arg(_, Table, Sample),
    each_of(Samples, Table).

% A third are new variables, since most predicates need one to get past their checks.
random_of([], _).
random_of([Sample|Samples], Table) :-
    functor(Table, _, Count),
    Index is 1 + random(Count * 3 // 2),
    (   arg(Index, Table, Sample)
    ->  true
    ;   Sample = unbound-_
    ),
    random_of(Samples, Table).

unzip([], [], []).
unzip([Label-Term|Pairs], [Label|Labels], [Term|Terms]) :- unzip(Pairs, Labels, Terms).
