//! The prompt, with piped input and at a terminal.

use insta::assert_snapshot;

use crate::desk::Desk;
use crate::terminal::Session;

const PROGRAM: &str = "\
colour(red).
colour(green).
spin :- spin.
half(X, Y) :- Y is X / 2, colour(_).
";

fn piped(program: &str, queries: &str) -> String {
    Desk::with(&[("a.pl", program), ("queries", queries)]).run("plc repl a.pl < queries")
}

#[test]
fn answers() {
    let queries = "\
        X = 1, Y = 'a b', Z = \"s\", W = (a :- b), V = (-).\n\
        X = Y, Y = Z.\n\
        length(L, 2), M = L.\n\
        X = f(_A, Y), functor(F, g, 1), G = F - 1.\n\
        write(a). fail.\n\
        ?- X =\n  [1, % one\n   2].\n\
        X = f(X).\n\
        X = f(Y), Y = g(Y, X), Z = X.\n\
        _T = [3|_T], X = [1, 2|_T].\n\
        set_prolog_flag(toplevel_print_anon, true), _X = 1.\n\
        dif(X, a), freeze(Y, colour(Y)).\n\
        use_module(library(clpfd)).\n\
        length(L, 2), L ins 1..3.\n\
        read(X).\nhello.\n\
        [user].\ntwice(X, Y) :- Y is 2 * X.\nend_of_file.\n\
        twice(2, X).\n";
    assert_snapshot!(piped(PROGRAM, queries));
}

#[test]
fn more_answers_are_asked_for() {
    let queries = "colour(X).\n;\ncolour(X).\nmember(X, [1, 2, 3]), X < 3. ;;\ncolour(X).";
    let answers = "X = red ;\nX = green.\n\nX = red .\n\nX = 1 ;\nX = 2 ;\nfalse.\n\nX = red .\n\n";
    assert_eq!(piped(PROGRAM, queries), answers);
}

#[test]
fn a_request_after_the_last_answer_is_passed_over() {
    let queries = "X = 1.\n;\nfail. ;;\nX = 2.\n.\n(   fail\n;\n    X = 3\n).\n";
    assert_eq!(piped(PROGRAM, queries), "X = 1.\n\nfalse.\n\nX = 2.\n\nX = 3.\n\n");
}

#[test]
fn mistakes_do_not_end_it() {
    let queries = "\
        color(X).\nhalf(a, X).\nthrow(up).\nX.\nabort.\na :- b.\n\
        colour(X Y).\nX #= 1.\nX = 'open.\ncolour(red).\nhalt(4).\ncolour(red).\n";
    assert_snapshot!(piped(PROGRAM, queries));
}

#[test]
fn executables_end_in_it() {
    let desk = Desk::with(&[("a.pl", PROGRAM)]);
    assert_eq!(desk.run("plc a.pl && ./a && echo 'colour(green).' | ./a"), "true.\n\n");
    let script = "plc a.pl -g 'assertz(seen)' --toplevel && echo 'seen.' | ./a";
    assert_eq!(desk.run(script), "true.\n\n");
    assert_eq!(desk.run("echo 'consult(a). half(4, X).' | plc repl"), "true.\n\nX = 2 .\n\n");
}

#[test]
fn consulting_a_compiled_file_again_replaces_its_facts() {
    let program = ":- dynamic seen/1.\nseen(1).\n:- multifile part/1.\npart(a).\n";
    let queries = "consult(a), assertz(seen(2)), consult(a).\nfindall(_X, ( seen(_X) ; part(_X) ), _Found), msort(_Found, All).\n";
    assert_eq!(piped(program, queries), "true.\n\nAll = [1, 2, a].\n\n");
}

#[test]
fn queries_about_search() {
    let program = ":- use_module(library(clpfd)).\n:- use_module(library(tor)).\n";
    let queries = "\
        length(Xs,2), Xs ins 1..2,\nsearch(statistics((tor_label(Xs),writeln(Xs)))), false.\n\
        X in 1..9, search(dbs(2,tor_label([X]))).\n;\n;\n\
        Action = call, b_setval(left,Action), b_setval(right,Action), (X = 1 tor X = 2).\n;\n";
    assert_snapshot!(piped(program, queries));
}

#[test]
fn at_a_terminal() {
    let desk = Desk::with(&[("a.pl", PROGRAM)]);
    let mut session = Session::start(&desk, "plc repl a.pl");
    session.expect("?- ");
    assert_eq!(session.press("colour(X).\r", "red "), "colour(X).\nX = red ");
    assert_eq!(session.press(";", "?- "), ";\nX = green.\n\n?- ");
    // History, and Enter for no more.
    session.press("\x1b[A\r", "X = red ");
    assert_eq!(session.press("\r", "?- "), ".\n\n?- ");
    // Home, End, Backspace, Left and cutting a word.
    session.press("= é2x\x01X \x05\x7f\x1b[D1\x1b[F junk\x17.\r", "X = é12.\n\n?- ");
    // Completion of the program's names and of the libraries'.
    session.press("colo\t(green), sum_li\t([1, 2], S).\r", "S = 3.\n\n?- ");
    assert!(
        session.press("atom_c\t", "?- atom_c").contains("atom_chars   atom_codes   atom_concat")
    );
    session.press("\x03", "\n?- ");
    session.press("X = f(\r", "|    ");
    session.press("1).\r", "X = f(1).\n\n?- ");
    // Ctrl-C stops compiled code that catches everything, and a wait for input.
    session.press("assertz(kept), format('go~a~n', ing), catch(spin, _, true).\r", "going\n");
    session.press("\x03", "% execution aborted\n?- ");
    session.press("read(X).\r", "|: ");
    session.press("\x03", "% execution aborted\n?- ");
    session.press("kept.\r", "true.\n\n?- ");
    session.press("\x04", "\n");
    assert_eq!(session.status(), Some(0));

    let mut session = Session::start(&desk, "plc repl a.pl");
    session.expect("?- ");
    session.press("\x12f(\r", "X = f(1).\n\n?- ");
    session.press("halt(3).\r", "\n");
    assert_eq!(session.status(), Some(3));
}

#[test]
fn ctrl_space_is_not_the_end_of_input() {
    let desk = Desk::with(&[]);
    let mut session = Session::start(&desk, "plc repl");
    session.expect("?- ");
    session.press("\0X = 1.\r", "X = 1.\n\n?- ");
}

#[test]
fn lines_that_arrive_together_are_all_answered() {
    let desk = Desk::with(&[]);
    let mut session = Session::start(&desk, "plc repl");
    session.expect("?- ");
    session.press("X is 1 + 1.\rY is 2 + 2.\r", "X = 2.");
    session.expect("Y = 4.");
}

#[test]
fn a_signal_leaves_the_terminal_as_it_was() {
    let desk = Desk::with(&[("a.pl", PROGRAM)]);
    desk.run("plc a.pl");
    for (keys, shown) in [("colour", "colour"), ("colour(X).\r", "X = red ")] {
        let mut session = Session::start(&desk, "./a");
        session.expect("?- ");
        session.press(keys, shown);
        assert!(!session.echoes());
        assert_eq!(session.terminate(), Some(libc::SIGTERM));
        assert!(session.echoes());
    }
}

#[test]
fn typing_is_shown_when_output_is_redirected() {
    let desk = Desk::with(&[]);
    let mut session = Session::start(&desk, "plc repl > answers");
    session.expect("?- ");
    session.press("X is 6 * 7.\r", "X is 6 * 7.\n?- ");
    session.press("\x04", "\n");
    assert_eq!(session.status(), Some(0));
    assert_eq!(desk.run("cat answers").trim(), "X = 42.");
}

#[test]
fn habits_from_other_prompts() {
    let queries = "exit.\nhelp.\nmake.\nthread_create(true, _).\nshift(a).\n\
                   listing(append/3).\nlisting(write/1).\n";
    assert_snapshot!(Desk::with(&[("queries", queries)]).run("plc repl < queries"));
}
