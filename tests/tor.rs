//! The parts of library(tor) that need files, processes or the compiler's messages.

mod support;

use std::fs;
use std::process::Output;

use support::{Program, plc, project_path};
use tempfile::TempDir;

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn with_tor(body: &str) -> Program {
    let header = ":- use_module(library(tor)).\n:- use_module(library(clpfd)).\n";
    Program::from_text(&format!("{header}:- initialization(main).\n{body}"), &[])
}

fn run(program: &Program, arguments: &[&str]) -> Output {
    program.command().args(arguments).assert().success().get_output().clone()
}

fn drawn(program: &Program, file: &str) -> String {
    fs::read_to_string(program.path().with_file_name(file)).expect("the picture is written")
}

/// How many solutions, failures, pruned nodes and folded subtrees a picture shows.
fn census(picture: &str) -> [usize; 4] {
    let plain = picture.replace('"', "");
    ["solution", "failure", "pruned", "folded"]
        .map(|kind| plain.matches(&format!("class={kind}")).count())
}

#[test]
fn four_shards_give_exactly_the_whole() {
    // Some solutions lie above the levels that shards have in common, and some share a path.
    let program = with_tor(
        "main :- current_prolog_flag(argv, Words), last(Words, Word), term_to_atom(I/N, Word),
                 forall(search(shard(I, N, tree(X))), writeln(X)).
         tree(X) :- ( member(X, [a, b]) tor length(X, 5), X ins 1..6, sum(X, #=<, 20), tor_label(X) ).",
    );
    let lines = |share: &str| {
        text(&run(&program, &[share]).stdout).lines().map(str::to_owned).collect::<Vec<_>>()
    };
    let mut whole = lines("1/1");
    let shares = ["1/4", "2/4", "3/4", "4/4"].map(lines);
    assert!(shares.iter().all(|share| share.len() > whole.len() / 8), "a share is far too small");
    let mut joined = shares.concat();
    joined.sort();
    whole.sort();
    assert_eq!((joined.len(), joined), (6056, whole));
}

#[test]
fn pictures_tell_the_kinds_of_leaf_apart() {
    let program = with_tor(
        r#"main :- forall(member(File, ['t.svg', 't.dot']),
                         forall(search(tor_tree(File, dbs(3, pick(_)))), true)),
                  length(Xs, 5), Xs ins 1..5, forall(search(tor_tree('big.svg', tor_label(Xs))), true),
                  once(search(tor_tree('first.dot', pick(_)))),
                  catch(tor_tree('t.png', true), error(E, _), print(E)).
           pick(X) :- tor_member(X, ['<a & "b">', no, c, d]), X \== no."#,
    );
    assert_eq!(text(&run(&program, &[]).stdout), "domain_error(svg_or_dot_file,'t.png')");
    let [svg, dot, big, first] =
        ["t.svg", "t.dot", "big.svg", "first.dot"].map(|f| drawn(&program, f));
    assert_eq!([census(&svg), census(&dot)], [[2, 1, 2, 0]; 2]);
    assert!(svg.contains(r#"&lt;a &amp; "b"&gt;"#) && dot.contains(r#"<a &amp; \"b\">"#));
    assert!(big.contains("Nodes: 6,248. Solutions: 3,125.") && census(&big)[3] > 0);
    assert!(census(&big).iter().sum::<usize>() <= 48);
    assert_eq!(census(&first), [1, 0, 1, 0]);
}

#[test]
fn the_command_draws_a_log() {
    let program = with_tor(
        "main :- forall(search(log(( tor_member(X, [a, b, c]), X \\== b ))), writeln(found(X))).",
    );
    let log = run(&program, &[]).stdout;
    let dot = plc().args(["tree", "--format", "dot"]).write_stdin(log.clone()).assert().success();
    insta::assert_snapshot!(text(&dot.get_output().stdout));

    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("log"), log).unwrap();
    plc().current_dir(&folder).args(["tree", "log", "-o", "log.svg"]).assert().success();
    assert_eq!(census(&fs::read_to_string(folder.path().join("log.svg")).unwrap()), [2, 2, 0, 0]);
}

#[test]
fn the_command_says_what_is_wrong() {
    let folder = TempDir::new().unwrap();
    for (arguments, input, status, cause) in [
        (&["-o", "a.svg"][..], "left\nfalse\nfalse\n", 1, "line 3"),
        (&["-o", "a.svg"], "hello\n", 1, "no line `left`"),
        (&["-o", "a.png"], "solution\n", 2, "`.svg` or `.dot`"),
        (&["missing.log"], "", 1, "missing.log"),
    ] {
        let run = plc()
            .current_dir(&folder)
            .arg("tree")
            .args(arguments)
            .write_stdin(input)
            .assert()
            .code(status);
        let message = text(&run.get_output().stderr);
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn progress_shows_only_on_a_terminal() {
    use std::io::Read;
    use std::os::fd::{FromRawFd, OwnedFd};
    use std::ptr::{null, null_mut};

    let program = with_tor(
        "main :- length(Xs, 4), Xs ins 1..4, forall(search(tor_progress(tor_label(Xs))), true).",
    );
    assert_eq!(text(&run(&program, &[]).stderr), "");

    let (mut ours, mut theirs) = (0, 0);
    // SAFETY: `openpty` fills in two new descriptors, which nothing else owns.
    let (mut screen, terminal) = unsafe {
        assert_eq!(libc::openpty(&mut ours, &mut theirs, null_mut(), null(), null()), 0);
        (fs::File::from_raw_fd(ours), OwnedFd::from_raw_fd(theirs))
    };
    assert!(
        std::process::Command::new(program.path()).stderr(terminal).status().unwrap().success()
    );
    let mut shown = Vec::new();
    // Reading ends in an error once the other side has closed.
    let _ = screen.read_to_end(&mut shown);
    let shown = text(&shown);
    assert!(shown.contains("\r% 510 nodes, ") && shown.contains("256 solutions"), "{shown:?}");
    assert_eq!(shown.matches('\n').count(), 1);
}

#[test]
fn misuse_is_a_compile_time_error() {
    let folder = TempDir::new().unwrap();
    let source = folder.path().join("misuse.pl");
    for (clauses, cause) in [
        ("tor(_, _).", "static procedure"),
        ("p(1).\n:- tor p/1.", "before the clauses"),
        (":- dynamic p/1.\n:- tor p/1.", "both dynamic"),
    ] {
        fs::write(&source, format!(":- use_module(library(tor)).\n{clauses}\n")).unwrap();
        let message = Program::build(&source, &[]).err().expect("it does not compile");
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_river_is_crossed() {
    let program = Program::build(&project_path("examples/river_crossing.pl"), &[]).unwrap();
    insta::assert_snapshot!(text(&run(&program, &[]).stdout));
}
