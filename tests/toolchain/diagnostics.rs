//! Each kind of message, from the compiler and from a running program.

use insta::assert_snapshot;

use crate::desk::Desk;
use crate::terminal::Session;

fn check(source: &str) -> String {
    Desk::with(&[("a.pl", source)]).run("plc check a.pl")
}

#[test]
fn syntax_errors() {
    assert_snapshot!(check(
        "stop(1) :- true\nstop(2).\n\
         bracket([1, 2).\n\
         curly(“text”).\n\
         space(a,\u{a0}b).\n\
         sum(X) :- X #= 1 + 2.\n\
         pick(X) :- X = 1 tor X = 2.\n\
         :- dynamc stop/1.\n\
         :- record point(x, y).\n\
         escape('\\q').\n\
         quote('abc).\n"
    ));
}

#[test]
fn habits_from_other_languages() {
    assert_snapshot!(check(
        "// a remark\none.\n\
         # another\ntwo.\n\
         large(X) :- X => 9.\n\
         less(X, Y) :- X is Y – 1, X #> 0.\n"
    ));
}

#[test]
fn an_executable_given_as_a_source_is_one_error() {
    let desk = Desk::with(&[("a.pl", "a.\n")]);
    let shown = desk.run("plc a.pl && plc check a");
    assert_eq!(shown.lines().filter(|line| line.starts_with("error")).count(), 1, "{shown:.2000}");
    assert!(shown.contains("help: this file is an executable"), "{shown}");
}

#[test]
fn misspelt_names() {
    let desk = Desk::with(&[
        ("goal.pl", "main.\n:- initialization(mian).\n"),
        ("library.pl", ":- use_module(library(clpdf)).\n:- use_module(library(dcg/basic)).\n"),
        ("a.pl", "a.\n"),
        ("main.pl", "mian.\n:- initialization(main).\n"),
    ]);
    assert_snapshot!(desk.transcript(&[
        "plc check goal.pl",
        "plc run main.pl",
        "plc check library.pl",
        "plc build a.pl",
        "plc run a.pl 8",
    ]));
}

#[test]
fn a_stream_that_cannot_be_written_is_named() {
    let source = "file :- open('/dev/full', write, S), write(S, a), flush_output(S).\n\
                  output :- write(a), flush_output.\n";
    let desk = Desk::with(&[("a.pl", source)]);
    for (goal, name) in [("file", "'/dev/full'"), ("output", "user_output")] {
        let shown = desk.run(&format!("plc run a.pl -g {goal} > /dev/full"));
        assert!(shown.contains(&format!("write {name} (No space left on device)")), "{shown}");
    }
}

#[test]
fn a_file_with_errors_gives_no_output() {
    let desk = Desk::with(&[("a.pl", "a :- b(.\nc :- a.\n")]);
    assert_snapshot!(desk.transcript(&["plc a.pl", "ls -A", "plc absent.pl", "plc run a.pl -g c"]));
}

#[test]
fn warnings() {
    assert_snapshot!(check(
        ":- use_module(library(tor)).\n\
         :- frobnicate(yes).\n\
         :- use_modul(library(lists)).\n\
         :- fail.\n\
         apart(1).\n\
         single(Lonely).\n\
         apart(2).\n\
         atom(mine).\n\
         :- tor pick/1.\n\
         pick(1) :- !.\n\
         pick(2).\n"
    ));
}

#[test]
fn bad_declarations() {
    assert_snapshot!(check(
        ":- module(a, [absent/0]).\n\
         :- use_module(library(nowhere)).\n\
         :- include(nothing).\n\
         :- table 7.\n\
         a :- 1.\n\
         term_expansion(noisy, _) :- nl.\n\
         noisy.\n"
    ));
}

#[test]
fn undefined_predicates() {
    let main = ":- use_module(shapes).\n\
                colour(red).\n\
                go(X) :- color(X), lenght(X, _),\n    \
                    colour(X, X), labeling([], X), side(X), unheard_of.\n";
    let desk = Desk::with(&[("a.pl", main), ("shapes.pl", ":- module(shapes, []).\nside(1).\n")]);
    assert_snapshot!(desk.run("plc check a.pl"));
}

#[test]
fn warnings_denied_and_as_json() {
    let desk = Desk::with(&[("a\".pl", "é(X,\t\"\\\\\").\n")]);
    assert_snapshot!(desk.transcript(&[
        "plc --deny-warnings a*.pl",
        "ls -A",
        "plc check --message-format=json a*.pl",
        "plc check --message-format=json absent.pl",
        "plc check a*.pl -g 'go('",
    ]));
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let desk = Desk::with(&[("a.pl", "a(X).\n")]);
    for (setting, is_coloured) in [("NO_COLOR=", true), ("NO_COLOR=1", false), ("TERM=dumb", false)]
    {
        let shown = Session::start(&desk, &format!("env {setting} plc check a.pl")).expect("help");
        assert_eq!(shown.contains('\x1b'), is_coloured, "{setting}: {shown}");
    }
}

#[test]
fn a_last_call_and_a_full_heap_are_blamed_on_their_clauses() {
    let source = ":- initialization(main, main).\n\
                  main([last]) :- relay(1).\n\
                  main([full]) :- hoard(List), print(List).\n\
                  relay(X) :- write(X), nl, missing(X).\n\
                  hoard(List) :- set_prolog_flag(stack_limit, 1000000), length(List, 100000000000), nl.\n";
    let desk = Desk::with(&[("a.pl", source)]);
    desk.run("plc a.pl");
    assert_snapshot!(desk.transcript(&["./a last", "./a full"]));
}

#[test]
fn errors_at_run_time() {
    let source = ":- initialization(main, main).\n\
                  main([Goal]) :- call(Goal), nl.\n\
                  sum :- atom_codes(A, `a`), total([1, A], Sum), write(Sum).\n\
                  total([], 0).\n\
                  total([X|Xs], Sum) :-\n    total(Xs, Rest),\n    Sum is Rest + X.\n\
                  ball :- throw(ball(1)).\n\
                  leave :- halt(7).\n";
    let desk = Desk::with(&[("a.pl", source)]);
    assert_snapshot!(desk.transcript(&[
        "plc a.pl",
        "./a sum",
        "./a ball",
        "./a summ",
        "./a fail",
        "./a leave"
    ]));
    assert_eq!(desk.run("nm a | grep -c ' total/2$'"), "1\n");
}

/// Each of these predicates is inlined, copied or specialized when optimising.
#[test]
fn optimising_does_not_move_the_blame() {
    let main = ":- use_module(other).\n\
                case(value) :- outer(a, X), print(X).\n\
                case(test) :- ( is_small(a) -> print(yes) ; print(no) ).\n\
                case(builtin) :- size(_, X), print(X).\n\
                case(afterwards) :- inner(1, X), print(X), atom_length(_, _), nl.\n\
                case(frame) :- total([1, a], X), print(X).\n\
                case(mapped) :- maplist(inner, [1, a], Xs), print(Xs).\n\
                case(guarded) :- catch(( X is foo + 1, print(X) ), other, true), nl.\n\
                outer(X, Z) :- inner(X, Y), Z is Y * 2.\n\
                inner(X, Y) :- Y is X + 1.\n\
                is_small(X) :- X < 10.\n\
                total(Xs, Total) :- sum(Xs, Sum), Total is Sum * 2.\n\
                sum([], 0).\n\
                sum([X|Xs], Sum) :- sum(Xs, Rest), Sum is Rest + X.\n\
                main([Case]) :- case(Case).\n\
                :- initialization(main, main).\n\
                :- discontiguous case/1.\n\
                case(raised) :- check(a), nl.\n\
                case(called) :- atom_concat(ab, sent, Goal), run(Goal), nl.\n\
                check(X) :- type_error(integer, X).\n\
                check(b).\n\
                run(Goal) :- call(Goal), nl.\n";
    let other = ":- module(other, [size/2]).\nsize(Atom, Size) :- atom_length(Atom, Size).\n";
    let desk = Desk::with(&[("a.pl", main), ("other.pl", other)]);
    assert_eq!(desk.run("plc a.pl && plc -O0 a.pl -o plain"), "");
    for (case, expected) in [
        ("value", "inner/2 at a.pl:10, outer/2 at a.pl:9, case/1 at a.pl:2"),
        ("test", "is_small/1 at a.pl:11, case/1 at a.pl:3"),
        ("builtin", "other:size/2 at other.pl:2, case/1 at a.pl:4"),
        ("afterwards", "case/1 at a.pl:5"),
        ("frame", "sum/2 at a.pl:14, total/2 at a.pl:12, case/1 at a.pl:6"),
        ("mapped", "inner/2 at a.pl:10, case/1 at a.pl:7"),
        ("guarded", "case/1 at a.pl:8"),
        ("raised", "check/1 at a.pl:20, case/1 at a.pl:18"),
        ("called", "run/1 at a.pl:22, case/1 at a.pl:19"),
    ] {
        for program in ["a", "plain"] {
            let shown = desk.run(&format!("./{program} {case} > /dev/null"));
            let callers = shown.lines().filter_map(|line| line.strip_prefix("    in "));
            let own = callers.filter(|it| !it.contains("library") && !it.starts_with("main/1"));
            assert_eq!(own.collect::<Vec<_>>().join(", "), expected, "./{program}: {shown}");
        }
    }
}
