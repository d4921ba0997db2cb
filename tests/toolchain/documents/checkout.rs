//! Checks what a page says of the checkout, without building anything.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::{files_below, project_path};

/// A fault, in words.
pub type Verdict = Result<(), String>;

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

fn rust_below(folders: &[&str]) -> String {
    let files = folders.iter().flat_map(|folder| files_below(&project_path(folder), "rs"));
    files.map(|file| fs::read_to_string(file).unwrap()).collect()
}

pub fn has_doc_tests(page: &Path) -> Verdict {
    let real = |path: PathBuf| path.canonicalize().unwrap();
    let is_tested = real(page.into()) == real(project_path("tests/embedded/embedding.md"));
    require(is_tested, || "nothing compiles the Rust on this page".into())
}

pub fn is_rust_excerpt(text: &str) -> Verdict {
    is_excerpt(text, &rust_below(&["runtime/src", "examples/timetable"]))
}

pub fn is_manifest_excerpt(text: &str) -> Verdict {
    let manifest = fs::read_to_string(project_path("examples/timetable/Cargo.toml")).unwrap();
    let paths = [r#"path = "../../runtime", "#, r#"path = "../..", "#];
    is_excerpt(text, &paths.iter().fold(manifest, |rest, path| rest.replace(path, "")))
}

fn is_excerpt(text: &str, source: &str) -> Verdict {
    let [wanted, lines] = [text, source].map(|it| it.lines().map(str::trim).collect::<Vec<_>>());
    let is_found = lines.windows(wanted.len()).any(|run| run == wanted);
    require(is_found, || format!("this is in no file that the tests build:\n{text}"))
}

/// Checks `NAME=VALUE... cargo OPTIONS... -- ARGUMENTS...`.
pub fn cargo_accepts(command: &str) -> Verdict {
    let (call, arguments) = command.split_once(" -- ").unwrap_or((command, ""));
    let words: Vec<&str> = call.split_whitespace().collect();
    let settings = words.iter().map_while(|word| word.split_once('='));
    let variables: Vec<&str> = settings.map(|(name, _)| name).collect();
    let ["cargo", options @ ..] = &words[variables.len()..] else {
        return Err(format!("`{command}` is not a command that this test can run or check"));
    };
    gets_as_far_as_building(options)?;

    let source = match options {
        [.., "--example", _] => rust_below(&["runtime/examples"]),
        [.., "--test", name] => {
            fs::read_to_string(project_path(&format!("tests/{name}.rs"))).unwrap_or_default()
        }
        [.., "-p", "plc-bench"] => rust_below(&["bench/src"]),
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
