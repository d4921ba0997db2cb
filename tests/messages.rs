//! What `print_message/2` says about errors, and the limits of tabling, where SWI-Prolog is no guide.

mod support;

use support::Program;

/// Each goal, and how the message about its exception starts.
const FAULTS: &[(&str, &str)] = &[
    ("missing(1)", "unknown procedure missing/1"),
    ("atom_length(_, _)", "atom_length/2: an argument is unbound where a value is needed"),
    ("must_be(integer, a)", "type error: expected integer, found a (an atom)"),
    ("length(_, -1)", "length/2: domain error: expected not less than zero, found -1"),
    ("nb_getval(k, _)", "nb_getval/2: the global variable k has no value"),
    ("throw(error(evaluation_error(zero_divisor), _))", "arithmetic error: division by zero"),
    ("throw(error(odd(1), context(p/0, why)))", "p/0: error: odd(1) (why)"),
    ("throw(error(_, _))", "uncaught exception: error(_"),
    ("X = f(X), throw(X)", "uncaught exception: f(f(f("),
    ("call_with_time_limit(0.01, (repeat, fail))", "the time limit was exceeded"),
    ("counts_itself(_)", "the tabled call 'counts_itself tabled'(_"),
    ("natural(_)", "resource error: private table space"),
];

const PROGRAM: &str = "
:- table counts_itself/1, natural/1, least(_, min).
counts_itself(N) :- findall(X, counts_itself(X), Xs), length(Xs, N).
natural(0).
natural(N) :- natural(M), N is M + 1.
least(1, 2). least(1, 1). least(2, 3).

main :-
    set_prolog_flag(stack_limit, 8000000),
    forall(fault(Goal), catch(Goal, Ball, print_message(error, unhandled_exception(Ball)))),
    forall(least(X, X), writeln(X)),
    forall(least(X, Y), writeln(X-Y)).
";

#[test]
fn errors_are_sentences() {
    let facts: String = FAULTS.iter().map(|(goal, _)| format!("fault(({goal})).\n")).collect();
    let program = Program::from_text(&(facts + PROGRAM), &["-g", "main"]);
    let run = program.command().assert().success().stdout("1\n1-1\n2-3\n");
    let messages = String::from_utf8_lossy(&run.get_output().stderr);
    assert_eq!(messages.lines().count(), FAULTS.len(), "{messages}");
    for (line, (goal, start)) in messages.lines().zip(FAULTS) {
        assert!(line.starts_with(&format!("ERROR: {start}")), "{goal}: {line}");
    }
}
