//! Calls every built-in with unbound, wrongly typed, huge, partial and cyclic arguments. Each call
//! must succeed, fail or raise a Prolog error: never panic, crash or hang.
//!
//! The calls are made by a child process in empty folders, with no input and a small native stack.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use plc_runtime::load::Libraries;
use plc_runtime::machine::{Builtin, Machine};
use plc_runtime::syntax::{self, ReadOptions, WriteOptions};
use plc_runtime::term::{FixedAtoms, Term};

/// Tells the child which file to keep its report in.
const REPORT: &str = "PLC_ROBUSTNESS_REPORT";
const NATIVE_STACK: usize = 1 << 20;
const CPU_SECONDS_FOR_A_PREDICATE: i64 = 30;
/// These end the process, wait, or run other programs.
const LEFT_OUT: &[&str] = &["halt", "shell", "sleep"];

type Predicate = (String, usize);

fn machine() -> Box<Machine> {
    let mut m = Machine::new(FixedAtoms::of_runtime()).unwrap();
    m.loader.libraries = Libraries::from_sources(plc_stdlib::SOURCES);
    m
}

/// The public built-ins, whether written in Rust or in Prolog, in alphabetical order.
fn predicates() -> BTreeSet<Predicate> {
    let mut m = machine();
    let mut functors: Vec<_> =
        Builtin::all().iter().map(|it| (it.functor.name(), it.functor.arity())).collect();
    for (_, source) in plc_stdlib::SOURCES.iter().filter(|(path, _)| path.starts_with("system/")) {
        let options = ReadOptions::new(&m, plc_runtime::database::USER);
        let first = syntax::read_clause(&mut m, source, &mut Default::default(), options);
        let header =
            first.ok().flatten().and_then(|clause| clause.term.as_compound()?.arg(0).as_compound());
        let Some(header) = header.filter(|header| m.atoms.text(header.name()) == "module") else {
            continue;
        };
        for export in m.list_items(header.arg(1)).unwrap() {
            if let Some([name, arity]) = export.as_structure(m.atoms.intern("/")) {
                functors.push((name.as_atom().unwrap(), arity.to_index()));
            }
        }
    }
    let named = functors.into_iter().map(|(name, arity)| (m.atoms.text(name).to_owned(), arity));
    named.filter(|(name, _)| !name.starts_with('$') && !LEFT_OUT.contains(&name.as_str())).collect()
}

/// Describes the first call of a predicate that goes wrong.
fn probe((name, arity): &Predicate) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    env::set_current_dir(&folder).unwrap();
    let mut m = machine();
    m.consult(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/robustness/probe.pl")).unwrap();
    let (name, fault) = (m.atoms.intern(name).term(), m.heap.var());
    let goal = m.heap.compound(m.atoms.intern("fault"), &[name, Term::index(*arity), fault]);
    match m.solve_once(goal) {
        Ok(found) => found.then(|| syntax::term_to_string(&m, fault, &WriteOptions::QUOTED)),
        Err(exception) => Some(format!("the probe ended with {exception:?}")),
    }
}

fn restart_watchdog() {
    let seconds = |tv_sec| libc::timeval { tv_sec, tv_usec: 0 };
    let timer =
        libc::itimerval { it_interval: seconds(0), it_value: seconds(CPU_SECONDS_FOR_A_PREDICATE) };
    // SAFETY: it only sets a timer, whose signal ends this process.
    unsafe { libc::setitimer(libc::ITIMER_PROF, &timer, std::ptr::null_mut()) };
}

/// Adds a line to the report for each predicate that has none yet.
fn continue_report(path: PathBuf) {
    let mut report = fs::read_to_string(&path).unwrap();
    for predicate in predicates().iter().skip(report.lines().count()) {
        let heading = format!("{}/{}", predicate.0, predicate.1);
        fs::write(&path, format!("{report}{heading}: crashed or hung\n")).unwrap();
        restart_watchdog();
        let verdict = probe(predicate).unwrap_or_else(|| "ok".into()).replace('\n', " ");
        report += &format!("{heading}: {verdict}\n");
    }
    fs::write(&path, report).unwrap();
}

#[test]
fn built_ins_survive_any_arguments() {
    if let Some(path) = env::var_os(REPORT) {
        let worker = thread::Builder::new().stack_size(NATIVE_STACK);
        return worker.spawn(|| continue_report(path.into())).unwrap().join().unwrap();
    }
    let (folder, count) = (tempfile::tempdir().unwrap(), predicates().len());
    assert!(count > 400, "only {count} built-ins were found");
    let [path, log, scratch] = ["report", "log", "scratch"].map(|name| folder.path().join(name));
    fs::write(&path, "").unwrap();
    let mut report = String::new();
    while report.lines().count() < count {
        fs::create_dir_all(&scratch).unwrap();
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .env(REPORT, &path)
            .env("TMPDIR", &scratch)
            .env("HOME", &scratch)
            .current_dir(&scratch);
        child.stdin(Stdio::null()).stdout(Stdio::null()).stderr(fs::File::create(&log).unwrap());
        let status = child.arg("--nocapture").status().unwrap();
        if !status.success() {
            let log = String::from_utf8_lossy(&fs::read(&log).unwrap()).into_owned();
            eprintln!("{status}, after {:?}", log.lines().rev().take(4).collect::<Vec<_>>());
        }
        let longer = fs::read_to_string(&path).unwrap();
        assert!(longer.len() > report.len(), "the child got nowhere: {status}");
        report = longer;
    }
    let faults: Vec<_> = report.lines().filter(|line| !line.ends_with(": ok")).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
