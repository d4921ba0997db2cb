//! The commands of the manual that need the checkout: a quick check of their form, and the real run.

use std::fs;
use std::process::Command;
use std::time::Instant;

use tempfile::TempDir;

use super::checkout::{Verdict, require, rust_below};
use crate::support::{plc, project_path};

pub fn needs_the_checkout(command: &str) -> bool {
    ["cargo ", "git ", ".ci/", "target/"].iter().any(|word| command.contains(word))
}

/// Runs a command in the checkout, as a reader would, but installs and opens nothing of theirs.
pub fn run(command: &str) -> Verdict {
    let (scratch, start) = (TempDir::new().unwrap(), Instant::now());
    let mut shell = Command::new("sh");
    shell.args(["-c", command]).current_dir(project_path("")).env_remove("CARGO_TARGET_DIR");
    shell.env("CARGO_INSTALL_ROOT", scratch.path()).env("BROWSER", "true");
    let output = shell.env("XDG_CACHE_HOME", scratch.path()).output().unwrap();
    let [printed, complaint] =
        [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    println!("$ {command}\n{printed}[{} after {:.0?}]", output.status, start.elapsed());
    require(output.status.success(), || format!("$ {command}\n{complaint}"))
}

/// Finds, in a moment, most of what would make a command fail.
pub fn check(command: &str) -> Verdict {
    if let Some(program) = command.strip_prefix("target/release/plc run ") {
        let output = plc().arg("check").arg(project_path(program)).output().unwrap();
        require(output.status.success(), || format!("{program} does not compile"))
    } else if command.starts_with(".ci/") {
        require(project_path(command).is_file(), || format!("there is no {command}"))
    } else {
        cargo_accepts(command)
    }
}

/// In `NAME=VALUE... cargo OPTIONS... -- ARGUMENTS...`, Cargo must accept the options, and each name
/// and argument must be a word of the program's source.
fn cargo_accepts(command: &str) -> Verdict {
    let (call, arguments) = command.split_once(" -- ").unwrap_or((command, ""));
    let words: Vec<&str> = call.split_whitespace().collect();
    let settings = words.iter().map_while(|word| word.split_once('='));
    let variables: Vec<&str> = settings.map(|(name, _)| name).collect();
    let ["cargo", options @ ..] = &words[variables.len()..] else {
        return Err(format!("`{command}` is not a command that this test can run or check"));
    };
    gets_as_far_as_building(options)?;

    let source = match options {
        ["run"] => rust_below(&["cli"]),
        [.., "--test", _] if variables.is_empty() => return Ok(()),
        [.., "--example", _] => rust_below(&["runtime/services/examples"]),
        [.., "--test", name] => {
            let files = ["tests", "compiler/tests"].map(|folder| format!("{folder}/{name}.rs"));
            files.iter().filter_map(|file| fs::read_to_string(project_path(file)).ok()).collect()
        }
        [.., "-p", "plc-bench"] => rust_below(&["bench/src"]),
        [.., "-p", "plc-swarm"] => rust_below(&["tests/swarm/src"]),
        _ => String::new(),
    };
    let is_part_of_word = |it: char| it.is_alphanumeric() || it == '_';
    let is_name = |word: &&str| word.contains(char::is_lowercase) && !word.contains('/');
    let arguments = arguments.split([' ', ',']).filter(is_name);
    arguments.map(|word| word.trim_start_matches('-')).chain(variables).try_for_each(|name| {
        let mut known = source.split(|it| !is_part_of_word(it));
        let is_known = known.any(|word| word.eq_ignore_ascii_case(name));
        require(is_known, || format!("`{command}`: the program knows no `{name}`"))
    })
}

/// Cargo makes its target folder only once it has understood the call, and here that is a file.
fn gets_as_far_as_building(options: &[&str]) -> Verdict {
    let scratch = TempDir::new().unwrap();
    let obstacle = scratch.path().join("obstacle");
    fs::write(&obstacle, "").unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(project_path("")).args(options).env("CARGO_NET_OFFLINE", "true");
    for name in ["CARGO_TARGET_DIR", "CARGO_BUILD_BUILD_DIR"] {
        cargo.env(name, obstacle.join("target"));
    }
    let output = cargo.env("CARGO_INSTALL_ROOT", scratch.path()).output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    let is_stopped = |line: &str| line.contains("failed to create") && line.contains("obstacle");
    require(complaint.lines().any(is_stopped), || format!("cargo {options:?}: {complaint}"))
}
