//! What the libraries do that a case cannot show: their reports, and their use of terminals and pipes.

use insta::assert_snapshot;

use crate::desk::Desk;
use crate::terminal::Session;

#[test]
fn failed_tests_are_explained() {
    let tests = "\
double(X, Y) :- Y is 2 * X.
:- begin_tests(double).
test(right, Y == 2) :- double(1, Y).
test(wrong, Y == 5) :- double(2, Y).
test(none) :- double(1, 3).
test(raises) :- double(a, _).
test(each, [forall(member(X, [1, 2])), fail]) :- double(X, 4).
test(answers, all(X == [1])) :- member(X, [1, _]).
test(quiet, error(type_error(_, _))) :- double(1, _).
test(other, throws(up)) :- throw(down).
test(choice) :- member(_, [1, 2]).
test(unprepared, setup(fail)) :- true.
test(later, blocked(why)) :- true.
test(known, fixme(why)) :- fail.
:- end_tests(double).
";
    let desk = Desk::with(&[("a.pl", tests)]);
    let folder = desk.path("").canonicalize().unwrap();
    let shown = desk.transcript(&[
        "plc run a.pl -g run_tests",
        "echo 'consult(a). run_tests(double:right). begin_tests(a).' | plc repl a.pl",
    ]);
    assert_snapshot!(shown.replace(&format!("{}/", folder.display()), ""));
}

#[test]
fn specialized_text_keeps_its_tests() {
    let tests = ":- begin_tests(a).\ntest(x, X == 1) :- X = 1.\n:- end_tests(a).\n";
    let script = "plc a.pl -g run_tests --emit=specialized -o b.pl && plc run b.pl";
    assert_eq!(Desk::with(&[("a.pl", tests)]).run(script), "% tests: 1 passed\n");
}

#[test]
fn a_row_of_the_wrong_length_is_named() {
    let desk =
        Desk::with(&[("a.pl", "go :- csv_read_file('t.csv', _)."), ("t.csv", "a,b\n1,2\n3\n")]);
    let shown = desk.run("plc run a.pl -g go");
    assert!(shown.contains("expected row_arity(2), found 1 (fields in row 3)"), "{shown}");
}

#[test]
fn misplaced_units_are_reported() {
    let tests =
        ":- begin_tests(a).\ntest(x, bogus) :- true.\n:- begin_tests(a).\n:- end_tests(b).\n";
    assert_snapshot!(Desk::with(&[("a.pl", tests)]).run("plc check a.pl"));
}

#[test]
fn a_program_may_take_the_name_of_a_library() {
    let desk = Desk::with(&[
        ("csv.pl", ":- module(csv, [row/4]).\nrow(a, b, c, d).\n"),
        (
            "a.pl",
            ":- use_module(csv).\nrecord(X) :- writeln(X).\n\
             :- row(X, _, _, _), writeln(X).\n:- record(second).\n",
        ),
    ]);
    assert_eq!(desk.run("plc run a.pl"), "a\nsecond\n");
}

#[test]
fn colour_goes_only_to_a_terminal_that_wants_it() {
    let program =
        "go :- ansi_format([bold, fg(red), bg('#000102')], 'a~w', [b]), format('~t~4|end~n').";
    let desk = Desk::with(&[("a.pl", program)]);
    assert_eq!(desk.run("plc a.pl -g go && ./a"), "ab  end\n");
    let shown = |command| Session::start(&desk, command).expect("end");
    assert_eq!(shown("./a"), "\x1b[1;31;48;2;0;1;2mab\x1b[0m  end");
    assert_eq!(shown("env NO_COLOR=1 ./a"), "ab  end");
}

const SUM: &str = "\
:- use_module(library(dcg/basics)).
sum(Sum0, Sum) --> integer(N), !, blanks, { Sum1 is Sum0 + N }, sum(Sum1, Sum).
sum(Sum, Sum) --> ( eos -> [] ; syntax_error(number_expected) ).
file :- set_prolog_flag(stack_limit, 8_000_000), phrase_from_file(sum(0, Sum), numbers), writeln(Sum).
pipe :- phrase_from_stream(sum(0, Sum), user_input), writeln(Sum).
";

#[test]
fn a_grammar_reads_more_than_fits_in_memory() {
    let desk = Desk::with(&[("a.pl", SUM)]);
    assert_eq!(desk.run("seq 300000 > numbers; plc run a.pl -g file"), "45000150000\n");
}

#[test]
fn a_grammar_says_where_its_input_is_wrong() {
    let desk = Desk::with(&[("a.pl", SUM), ("numbers", "1\n2 x\n3\n")]);
    let first_line = |script| desk.run(script).lines().next().unwrap().to_owned();
    assert_eq!(
        first_line("plc run a.pl -g file"),
        "ERROR: numbers:2:2: syntax error: number expected"
    );
    assert_eq!(
        first_line("cat numbers | plc run a.pl -g pipe"),
        "ERROR: line 2: syntax error: number expected"
    );
}

#[test]
fn rows_that_cannot_be_written_leave_the_file_alone() {
    let desk = Desk::with(&[
        ("a.pl", "go :- csv_write_file('t.csv', [row(a), row(f(_))])."),
        ("t.csv", "old\n"),
    ]);
    assert_eq!(desk.run("plc run a.pl -g go 2> /dev/null || cat t.csv"), "old\n");
}
