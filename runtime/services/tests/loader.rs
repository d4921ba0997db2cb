//! Loading ahead of time: diagnostics, what runs when, and freezing.

use std::path::Path;
use std::sync::Arc;

use plc_engine::database::{Kept, USER};
use plc_engine::machine::Machine;
use plc_services::load::{
    GoalKind, Input, Libraries, Program, Severity, Source, load_libraries, load_program,
};
use plc_services::syntax::{read_term_from_text, term_to_string};
use plc_syntax::WriteOptions;
use plc_term::FixedAtoms;

fn new_machine() -> std::io::Result<Box<Machine>> {
    let mut m = plc_services::new_machine(plc_services::runtime_atoms())?;
    m.services[&plc_services::load::LOADER].libraries =
        Libraries::from_sources(plc_stdlib::SOURCES);
    Ok(m)
}

fn text(source: &str) -> [Input; 1] {
    [Input::Text(Arc::new(Source { name: "t.pl".into(), text: source.into() }))]
}

fn load(source: &str) -> Program {
    load_program(new_machine, &text(source)).unwrap()
}

/// Each diagnostic as `line:column kind`.
fn findings(program: &Program) -> Vec<String> {
    let describe = |diagnostic: &plc_services::load::Diagnostic| {
        let place = diagnostic.location.as_ref().map(|it| format!("{}:{} ", it.line, it.column()));
        format!("{}{}", place.unwrap_or_default(), diagnostic.kind.name())
    };
    program.diagnostics.iter().map(describe).collect()
}

fn startup(program: &mut Program) -> Vec<String> {
    let goals = program.startup.iter().map(|waiting| {
        let goal = program.machine.recall(&waiting.goal);
        term_to_string(&program.machine, goal, &WriteOptions::QUOTED)
    });
    goals.collect()
}

fn holds(m: &mut Machine, goal: &str) -> bool {
    let goal = read_term_from_text(m, goal, m.flags.read_options(USER)).unwrap().term;
    m.solve_once(goal).unwrap()
}

/// A new machine with the state of the program, and libraries that were frozen by themselves.
fn through_bytes(source: &str) -> (Box<Machine>, Vec<u8>) {
    let mut m = load_libraries(new_machine().unwrap()).machine;
    let modules: Vec<_> =
        plc_services::load::libraries(&mut m).map(|library| library.module).collect();
    let frozen: Vec<_> = modules
        .iter()
        .map(|&it| (it, &*plc_services::load::freeze_library(&mut m, it, |_| Kept::Clauses).leak()))
        .collect();
    let index = &*plc_services::load::freeze_library_index(&mut m).to_vec().leak();
    let machine_with = |atoms: &'static [u8]| {
        let mut m = plc_services::new_machine(FixedAtoms::decode(atoms))?;
        m.services[&plc_services::load::LOADER].libraries =
            Libraries::from_frozen(index, frozen.clone());
        Ok(m)
    };
    let atoms = &*m.atoms.freeze().leak();
    let mut program = load_program(|| machine_with(atoms), &text(source)).unwrap();
    assert_eq!(findings(&program), [""; 0]);
    let state =
        &*plc_services::load::freeze_program(&mut program.machine, |_| Kept::Clauses).leak();
    let mut m = machine_with(program.machine.atoms.freeze().leak()).unwrap();
    plc_services::load::thaw_program(&mut m, state, None);
    for waiting in &program.startup {
        let goal = m.recall(&waiting.goal);
        assert_eq!(m.solve_in(waiting.module, goal), Ok(true));
    }
    (m, state.to_vec())
}

#[test]
fn the_libraries_load_without_a_word() {
    let program = load_libraries(new_machine().unwrap());
    assert_eq!(program.diagnostics.iter().map(ToString::to_string).collect::<Vec<_>>(), [""; 0]);
    assert!(program.startup.is_empty());
}

#[test]
fn every_mistake_is_reported_in_one_run() {
    let program = load(
        "a(1 .\nb(X, Y) :-\n  c(X).\nd.\nb(1, 2).\natom_length(a, 1).\n:- nonsense.\n:- fail.\n\
         :- use_module(library(pcre)).\n:- include(absent).\ne :- 4.\nf, g.\n:- endif.\n:- module(m, []).\n:- if(true).\n",
    );
    let expected = [
        "1:5 syntax",
        "2:6 singleton",
        "5:1 clauses-apart",
        "6:1 redefined-builtin",
        "7:1 unknown-directive",
        "8:1 failed-directive",
        "9:1 missing-library",
        "10:1 missing-file",
        "11:1 bad-clause",
        "12:1 bad-clause",
        "13:1 bad-declaration",
        "14:1 bad-declaration",
        "15:1 bad-declaration",
    ];
    assert_eq!(findings(&program), expected);
    assert!(program.diagnostics[6].message.contains("library(pcre)"));
    assert_eq!(program.diagnostics[6].severity(), Severity::Error);
}

#[test]
fn an_operator_without_its_library_draws_a_hint() {
    let program = load("p(X) :- X #= 1.\n");
    assert!(program.diagnostics[0].hint.as_ref().unwrap().contains("library(clpfd)"));
}

#[test]
fn a_skipped_section_may_hold_anything() {
    assert_eq!(findings(&load(":- if(fail).\n) ( .\np(X).\n:- endif.\n")), [""; 0]);
}

#[test]
fn a_hook_may_not_touch_the_world() {
    assert_eq!(findings(&load("term_expansion(a, b) :- nl.\na.\n")), ["2:1 expansion"]);
}

#[test]
fn a_search_declaration_is_checked() {
    let source = ":- use_module(library(tor)).\n:- tor p/1, q/0.\n:- dynamic q/0.\np(1) :- !.\nr.\np(2).\n:- tor r/0.\n";
    let mut program = load(source);
    assert_eq!(
        findings(&program),
        ["4:1 cut-under-tor", "7:1 bad-declaration", "2:1 bad-declaration"]
    );
    assert!(holds(&mut program.machine, "findall(X, search(p(X)), [1, 2])"));
}

#[test]
fn directives_wait_from_the_first_that_touches_the_world() {
    let mut program = load(
        ":- initialization(go, main).\n:- initialization(i).\n:- assertz(n(1)).\n\
         :- assertz(n(2)), nl.\n:- assertz(n(3)).\n:- op(700, xfx, is_in).\n",
    );
    assert_eq!(startup(&mut program), ["assertz(n(2)),nl", "assertz(n(3))", "i", "go"]);
    let kinds: Vec<_> = program.startup.iter().map(|goal| goal.kind).collect();
    assert_eq!(
        kinds,
        [GoalKind::Directive, GoalKind::Directive, GoalKind::Initialization, GoalKind::Main]
    );
    assert!(holds(&mut program.machine, "findall(X, n(X), [1]), current_op(700, xfx, is_in)"));
}

#[test]
fn a_guarded_declaration_never_waits() {
    let mut program =
        load(":- nl.\n:- ( current_op(_, _, likes) -> true ; op(700, xfx, likes) ).\na likes b.\n");
    assert_eq!((findings(&program), startup(&mut program)), (vec![], vec!["nl".into()]));
}

#[test]
fn a_name_that_rival_libraries_give_cannot_be_called() {
    let both = ":- use_module(library(clpfd)).\n:- use_module(library(edge/railgun)).\n";
    let found = |rest: &str| findings(&load(&format!("{both}{rest}")));
    assert_eq!(found("p(X) :- clpfd:labeling([], X), X in 1..2, q(X #\\= 1).\n"), [""; 0]);
    assert_eq!(found("p(X) :- all_different(X).\nall_different(_).\n"), [""; 0]);
    assert_eq!(found("p.\np :- maplist(all_different, []).\n"), ["4:1 ambiguous"]);
    assert_eq!(found(":- initialization(1 #\\= 2).\n"), ["3:1 ambiguous"]);
}

#[test]
fn an_endless_directive_waits_too() {
    assert_eq!(startup(&mut load(":- catch((repeat, fail), _, true).\n")).len(), 1);
}

#[test]
fn files_are_found_beside_their_loader_and_in_library_folders() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).map(|()| path).unwrap()
    };
    let files = [
        write(
            "src/main.pl",
            ":- include(part).\n:- use_module(library(extra)).\n:- ensure_loaded(main).\n",
        ),
        write("src/part.pl", "p(1)."),
        write("lib/extra.pl", ":- module(extra, [q/1]).\nq(2).\n"),
    ];
    let with_folder = || {
        let mut m = new_machine()?;
        m.services[&plc_services::load::LOADER].library_folders.push(folder.path().join("lib"));
        Ok(m)
    };
    let mut program = load_program(with_folder, &[Input::File(files[0].clone())]).unwrap();
    assert_eq!(findings(&program), [""; 0]);
    assert_eq!(program.files, files);
    assert!(holds(&mut program.machine, "p(1), q(2)"));

    let endless = write("loop.pl", "p.\n:- include(loop).\n");
    let inputs = [Input::File(endless), Input::File(Path::new("absent.pl").into())];
    let found = findings(&load_program(new_machine, &inputs).unwrap());
    assert_eq!(found, ["2:1 bad-declaration", "missing-file"]);
}

#[test]
fn a_table_declaration_may_follow_the_clauses() {
    let mut program = load("n(1).\nn(X) :- n(Y), Y < 3, X is Y + 1.\n:- table n/1.\n");
    assert!(holds(&mut program.machine, "setof(X, n(X), [1, 2, 3])"));
}

#[test]
fn state_survives_freezing() {
    let source = r#"
        :- use_module(library(dcg/basics), [digits//1 as figures]).
        :- dynamic fact/1.
        :- meta_predicate owner(:, -).
        owner(M:_, M).
        fact(f(X, X, 1.5, "text", 123456789012345678901234567890)).
        size([], N) => N = 0.
        error:has_type(small, X) :- X < 3.
        :- asserta(fact(first), R), nb_setval(reference, R).
        :- op(700, xfx, likes), flag(count, _, 7), recordz(key, value), gensym(g, _).
        :- set_prolog_flag(double_quotes, codes), assertz((other:p(X) :- fact(X))).
        :- get_time(_), findall(X, fact(X), [_, _]).
        fact(late).
    "#;
    let (mut m, bytes) = through_bytes(source);
    for goal in [
        "findall(X, other:p(X), [first, f(a, A, 1.5, S, 123456789012345678901234567890), late]), A == a, string(S)",
        "nb_getval(reference, R), erase(R), \\+ fact(first)",
        "owner(x, user), phrase(figures(_), \"12\"), X = (a likes b), is_of_type(small, 2)",
        "flag(count, 7, 7), recorded(key, value), gensym(g, g2)",
        "catch(size(_, _), error(existence_error(matching_rule, _), _), true)",
        "clause(owner(_, _), true), predicate_property(fact(_), dynamic)",
    ] {
        assert!(holds(&mut m, goal), "{goal}");
    }
    assert_eq!(bytes, through_bytes(source).1);
}
