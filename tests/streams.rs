//! The standard streams of an executable, as other processes see them.

mod support;

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use support::Program;

const PROGRAM: &str = "
    :- initialization(main, main).
    main :- current_prolog_flag(argv, Arguments), last(Arguments, Goal), call(Goal).
    flood :- repeat, writeln(line), fail.
    greet :- write(hello).
    double :- repeat, write('? '), read(X), ( X == end_of_file -> ! ; Y is 2 * X, writeln(Y), fail ).
";

fn start(program: &Program, goal: &str, output: impl Into<Stdio>) -> Child {
    let mut command = Command::new(program.path());
    command.arg(goal).stdin(Stdio::piped()).stdout(output).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let program = Program::from_text(PROGRAM, &[]);
    let mut child = start(&program, "flood", Stdio::piped());
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "line");
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(141), Vec::new()));
}

#[test]
fn a_full_disk_is_reported() {
    let program = Program::from_text(PROGRAM, &[]);
    for goal in ["flood", "greet"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let ended = start(&program, goal, full).wait_with_output().unwrap();
        assert!(matches!(ended.status.code(), Some(1 | 2)), "{goal}: {}", ended.status);
        assert!(String::from_utf8_lossy(&ended.stderr).contains("No space left"), "{goal}");
    }
}

#[test]
fn a_question_is_shown_before_its_answer_is_awaited() {
    let program = Program::from_text(PROGRAM, &[]);
    let mut child = start(&program, "double", Stdio::piped());
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    for (expected, answer) in [("? ", "1.\n"), ("2\n? ", "21.\n"), ("42\n? ", "")] {
        let mut shown = Vec::new();
        output.read_until(b' ', &mut shown).unwrap();
        assert_eq!(String::from_utf8_lossy(&shown), expected);
        input.write_all(answer.as_bytes()).unwrap();
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
