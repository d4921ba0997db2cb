% Running tests. Each gives a verdict: passed, passed(Remark), failed(Reason), blocked or fixme.

% The options of other systems choose a format, or when to load and run. plc has one way of each.
set_test_options(Options) :- must_be(list, Options).

run_tests :- findall(Unit, unit(Unit, _, _), Units), run_tests(Units).

run_tests(Specs) :-
    must_be(nonvar, Specs),
    ( is_list(Specs) -> List = Specs ; List = [Specs] ),
    findall(Verdict, ( member(Spec, List), unit_verdict(Spec, Verdict) ), Verdicts),
    summarise(Verdicts),
    \+ memberchk(failed(_), Verdicts).

unit_verdict(Spec, Verdict) :-
    must_be(nonvar, Spec),
    ( Spec = Unit:Wanted -> true ; Unit = Spec ),
    ( unit(Unit, Module, Options) -> true ; existence_error(unit_test, Unit) ),
    (   memberchk(blocked(_), Options)
    ->  test(Unit, _, _, _, _),
        Verdict = blocked
    ;   staged(Module, Options, unit(Unit), findall(Each, test_verdict(Unit, Module, Wanted, Each), Verdicts)),
        member(Verdict, Verdicts)
    ).

test_verdict(Unit, Module, Wanted, Verdict) :-
    test(Unit, Name, Place, Options, Goal),
    \+ \+ ( is_list(Wanted) -> memberchk(Name, Wanted) ; Name = Wanted ),
    (   memberchk(blocked(_), Options)
    ->  Verdict = blocked
    ;   ( memberchk(forall(Generator), Options) -> true ; Generator = true ),
        term_variables(Generator, Case),
        Test = test(Unit, Name, Place, Case),
        attempt(Module:Generator, Started),
        ( Started == true -> staged(Module, Options, Test, judge(Module, Goal, Options, Found)) ; Found = Started ),
        ( memberchk(fixme(_), Options) -> Verdict = fixme ; Verdict = Found, report(Test, Verdict) )
    ).

% Like call/1, but an exception is a verdict.
attempt(Goal, Outcome) :- catch(( Goal, Outcome = true ), Ball, raised(Ball, Outcome)).

raised(Ball, failed(raised(Ball))) :- ( Ball == '$aborted' -> throw(Ball) ; true ).

% Runs Goal between the set-up and the clean-up. It fails if the condition or the set-up does.
staged(Module, Options, Owner, Goal) :-
    stage(condition, Module, Options, Owner),
    stage(setup, Module, Options, Owner),
    call_cleanup(once(Goal), ignore(stage(cleanup, Module, Options, Owner))).

stage(Stage, Module, Options, Owner) :-
    Option =.. [Stage, Goal],
    (   \+ memberchk(Option, Options)
    ->  true
    ;   memberchk(Option, Options),
        ( attempt(Module:Goal, Outcome) -> true ; Outcome = failed(failed) ),
        (   Outcome == true
        ->  true
        ;   Stage-Outcome \== condition-failed(failed),
            report(Owner, stage(Stage, Outcome)),
            fail
        )
    ).

judge(Module, Goal, Options, Verdict) :-
    (   member(Option, Options), Option =.. [Kind, Comparison], memberchk(Kind, [all, set])
    ->  catch(judge_answers(Kind, Module, Goal, Comparison, Verdict), Ball, raised(Ball, Verdict))
    ;   catch(first_answer(Module:Goal, Outcome), Ball, raised(Ball, Outcome)),
        catch(judge_outcome(Outcome, Module, Options, Verdict), Later, raised(Later, Verdict))
    ).

first_answer(Goal, Outcome) :-
    (   call_cleanup(Goal, Finished = true),
        ( Finished == true -> Outcome = succeeded(det) ; Outcome = succeeded(nondet) )
    ->  true
    ;   Outcome = failed(failed)
    ).

judge_outcome(Outcome, Module, Options, Verdict) :-
    (   memberchk(throws(Pattern), Options)
    ->  (   Outcome = failed(raised(Ball))
        ->  ( subsumes_term(Pattern, Ball) -> Verdict = passed ; Verdict = failed(wrong_error(Pattern, Ball)) )
        ;   Verdict = failed(no_error(Pattern))
        )
    ;   memberchk(fail, Options), Outcome \= failed(raised(_))
    ->  ( Outcome = failed(_) -> Verdict = passed ; Verdict = failed(succeeded) )
    ;   Outcome = failed(_)
    ->  Verdict = Outcome
    ;   member(true(Check), Options), \+ Module:Check
    ->  Verdict = failed(wrong_answer(Check))
    ;   Outcome == succeeded(nondet), \+ memberchk(nondet, Options)
    ->  Verdict = passed(choice_point)
    ;   Verdict = passed
    ).

judge_answers(Kind, Module, Goal, Comparison, Verdict) :-
    Comparison =.. [Test, Template, Listed],
    findall(Template, Module:Goal, Answers),
    ( Kind == set -> sort(Answers, Found), sort(Listed, Expected) ; Found = Answers, Expected = Listed ),
    (   maplist(Module:Test, Found, Expected)
    ->  Verdict = passed
    ;   Check =.. [Test, Found, Expected],
        Verdict = failed(wrong_answer(Check))
    ).
