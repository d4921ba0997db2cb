% What a run of tests says on standard error.

report(Owner, Verdict) :-
    (   complaint(Verdict, Kind, Format, Arguments)
    ->  \+ \+ ( copy_term_nat(Owner-Arguments, Named-Shown),
                numbervars(Named-Shown, 0, _, [singletons(true)]),
                owner(Named, Who),
                format(string(What), Format, Shown),
                print_message(Kind, format('~w: ~w', [Who, What])) )
    ;   true
    ).

owner(unit(Unit), Text) :- format(string(Text), 'unit ~q', [Unit]).
owner(test(Unit, Name, File:Line, Case), Text) :-
    ( Case == [] -> Which = "" ; format(string(Which), ' for ~p', [Case]) ),
    format(string(Text), '~w:~w: test ~q:~q~w', [File, Line, Unit, Name, Which]).

complaint(passed(choice_point), warning, 'it succeeded, but left a choice point', []).
complaint(failed(Reason), error, Format, Arguments) :- reason(Reason, Format, Arguments).
complaint(stage(Stage, failed(failed)), error, 'its ~w failed', [Stage]).
complaint(stage(Stage, failed(raised(Ball))), error, 'in its ~w: ~w', [Stage, Text]) :- sentence(Ball, Text).

reason(failed, 'it failed', []).
reason(succeeded, 'it should fail, but succeeded', []).
reason(raised(Ball), '~w', [Text]) :- sentence(Ball, Text).
reason(no_error(Pattern), 'it should throw ~p, but did not', [Pattern]).
reason(wrong_error(Pattern, Ball), 'it should throw ~p, but threw ~p', [Pattern, Ball]).
reason(wrong_answer(Check), Format, Arguments) :-
    (   Check =.. [Test, Found, Expected], memberchk(Test, [=, ==, =:=, =@=])
    ->  Format = 'expected ~p, but got ~p', Arguments = [Expected, Found]
    ;   Format = '~p does not hold', Arguments = [Check]
    ).

sentence(Ball, Text) :- message_to_string(unhandled_exception(Ball), Text).

summarise(Verdicts) :-
    findall(Part,
            ( member(Kind, [passed, failed, blocked, fixme]),
              aggregate_all(count, ( member(Verdict, Verdicts), functor(Verdict, Kind, _) ), Count),
              ( Count > 0 -> true ; Kind == passed ),
              format(string(Part), '~D ~w', [Count, Kind]) ),
            Parts),
    atomic_list_concat(Parts, ', ', Tally),
    print_message(information, format('tests: ~w', [Tally])).
