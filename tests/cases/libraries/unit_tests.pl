% library(plunit): which tests run, in what order, and whether a unit passes.
:- module(tested, []).
:- use_module(library(clpfd)).
:- initialization(main, main).

main :-
    forall(member(Spec, [ passing, local, stages, fails, throws, wrong_answer, succeeds, wrong_error, no_error, not_all,
                          not_set, asserts, one_case, excused, bad_setup, skipped, absent_condition, stages:second,
                          stages:[third, first], [passing, fails], missing ]),
           verdict(Spec)),
    ( current_predicate(tested:test/_) -> writeln(leaked) ; true ),
    helper(Whose), writeln(Whose),
    ( run_tests -> writeln(all-passed) ; writeln(all-failed) ).

verdict(Spec) :-
    catch(( run_tests(Spec) -> Verdict = passed ; Verdict = failed ), error(Verdict, _), true),
    writeln(Spec-Verdict).

helper(outer).
private(1).
say(Word) :- write(Word), write(' ').

:- begin_tests(passing).
test(plain) :- private(1).
test(constraint, X == 2) :- 2 * X #= 4.
test(compared, true(X =:= 2.0)) :- X = 2.
test(listed, [true(X-Y =@= 1-f(_))]) :- X = 1, Y = f(_).
test(unified, X = [_|_]) :- X = [a].
test(failure, fail) :- private(2).
test(ball, throws(oops(_))) :- throw(oops(1)).
test(formal, error(type_error(evaluable, _))) :- _ is foo + 1.
test(formal, error(instantiation_error, _)) :- atom_length(_, _).
test(every, all(X == [b, a, b])) :- member(X, [b, a, b]).
test(every, set(X == [a, b])) :- member(X, [b, a, b]).
test(choice, nondet) :- member(_, [1, 2]).
test(choice_left) :- member(_, [1, 2]).
test(cases, [forall(member(X-Y, [1-2, 2-4])), true(Z == Y)]) :- Z is X * 2.
test("a string") :- true.
helper(passing).
test(own_helper, Whose == passing) :- helper(Whose).
:- end_tests(passing).

:- begin_tests(local).
helper(local).
test(own_helper, all(Whose == [local])) :- helper(Whose).
:- end_tests(local).

:- begin_tests(stages, [setup(say(unit_setup)), cleanup(say(unit_cleanup))]).
test(first, [setup(( say(setup), X = 1 )), cleanup(say(cleanup(X)))]) :- say(first(X)).
test(second, [forall(member(X, [a, b])), setup(say(setup(X))), cleanup(say(cleanup))]) :- say(second(X)).
test(third, condition(say(condition))) :- say(third).
test(fourth, [condition(fail), setup(say(never))]) :- say(never).
test(fifth, blocked('not yet')) :- say(never).
:- end_tests(stages).

:- begin_tests(fails).
test(a, cleanup(say(cleaned))) :- fail.
test(b) :- say(went_on).
:- end_tests(fails).
:- begin_tests(throws).
test(a) :- throw(oops).
:- end_tests(throws).
:- begin_tests(wrong_answer).
test(a, X == 1) :- member(X, [2, 1]).
:- end_tests(wrong_answer).
:- begin_tests(succeeds).
test(a, fail) :- true.
:- end_tests(succeeds).
:- begin_tests(wrong_error).
test(a, throws(oops(1))) :- throw(oops(_)).
:- end_tests(wrong_error).
:- begin_tests(no_error).
test(a, error(_)) :- true.
:- end_tests(no_error).
:- begin_tests(not_all).
test(a, all(X == [a, b])) :- member(X, [b, a]).
:- end_tests(not_all).
:- begin_tests(not_set).
test(a, set(X == [a])) :- member(X, [b, a]).
:- end_tests(not_set).
:- begin_tests(asserts).
test(a) :- assertion(fail).
:- end_tests(asserts).
:- begin_tests(one_case).
test(a, forall(member(X, [1, 2, 3]))) :- say(X), X =\= 2.
:- end_tests(one_case).
:- begin_tests(excused).
test(a, fixme(later)) :- say(ran), fail.
:- end_tests(excused).
:- begin_tests(bad_setup).
test(a, setup(fail)) :- say(never).
:- end_tests(bad_setup).
:- begin_tests(skipped, [blocked(why)]).
test(a) :- say(never).
:- end_tests(skipped).
:- begin_tests(absent_condition, [condition(fail)]).
test(a) :- say(never).
:- end_tests(absent_condition).
