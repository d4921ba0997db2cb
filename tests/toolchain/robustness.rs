//! Calls every built-in with unbound, wrongly typed, huge, partial and cyclic arguments. Each call
//! must succeed, fail or raise a Prolog error: never panic, crash or hang.

use std::process::Stdio;

use crate::desk::Desk;
use crate::predicates::built_in_or_exported_by;
use crate::support::{Program, project_path};

/// These end the process, wait, or run other programs.
const LEFT_OUT: &[&str] = &["halt", "shell", "sleep"];

/// A small native stack, and a limit in seconds that turns a hang into a crash.
const CONFINED: &str = r#"ulimit -s 1024; ulimit -t 60; exec "$0" "$@""#;

/// Each predicate has a process and an empty folder to itself.
fn fault(probe: &Program, name: &str, arity: usize) -> Option<String> {
    let desk = Desk::with(&[]);
    let mut command = desk.shell(CONFINED);
    command.arg(probe.path()).args([name, &arity.to_string()]).stdout(Stdio::null());
    let ended = command.output().unwrap();
    let log = String::from_utf8_lossy(&ended.stderr);
    let last_words: Vec<_> = log.lines().rev().take(4).collect();
    (!ended.status.success()).then(|| format!("{name}/{arity}: {}: {last_words:?}", ended.status))
}

#[test]
fn built_ins_survive_any_arguments() {
    let mut predicates = built_in_or_exported_by("stdlib/system");
    predicates.retain(|(name, _)| !name.starts_with('$') && !LEFT_OUT.contains(&name.as_str()));
    assert!(predicates.len() > 400, "only {} built-ins were found", predicates.len());
    let probe = Program::build(&project_path("tests/programs/probe.pl"), &[]).unwrap();
    let faults: Vec<_> =
        predicates.iter().filter_map(|(name, arity)| fault(&probe, name, *arity)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
