//! Building Prolog programs with the `plc` command, and running them.

// Each test file compiles this module for itself, and uses only part of it.
#![allow(dead_code)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

/// Long enough for any test on a loaded machine. It only turns a hang into a failure.
pub const PATIENCE: Duration = Duration::from_secs(300);

/// A path inside the repository.
pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The files below `folder` that have this extension, sorted.
pub fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).expect("the folder exists") {
        let path = entry.expect("the folder is readable").path();
        if path.is_dir() {
            found.extend(files_below(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The `plc` command.
pub fn plc() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_plc"));
    command.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR")).timeout(PATIENCE);
    command
}

/// An executable in a scratch folder that lasts as long as it does.
pub struct Program {
    scratch: TempDir,
    /// Where the source is, and so where the program runs.
    folder: PathBuf,
}

impl Program {
    /// Compiles a file from within its folder. An error is what the compiler printed.
    pub fn build(source: &Path, flags: &[&str]) -> Result<Program, String> {
        Program::build_in(TempDir::new().expect("a scratch folder"), source, plc().args(flags))
    }

    /// The same, with all that the compiler infers checked at run time.
    pub fn build_with_assertions(source: &Path) -> Result<Program, String> {
        let scratch = TempDir::new().expect("a scratch folder");
        Program::build_in(scratch, source, plc().env("PLC_ASSERT", "1"))
    }

    /// Compiles source text that must have no errors.
    pub fn from_text(text: &str, flags: &[&str]) -> Program {
        let scratch = TempDir::new().expect("a scratch folder");
        let source = scratch.path().join("program.pl");
        fs::write(&source, text).expect("the scratch folder is writable");
        Program::build_in(scratch, &source, plc().args(flags))
            .unwrap_or_else(|message| panic!("{message}"))
    }

    fn build_in(scratch: TempDir, source: &Path, command: &mut Command) -> Result<Program, String> {
        let folder = source.parent().expect("a file is in a folder").to_owned();
        let program = Program { scratch, folder };
        command.current_dir(&program.folder).args(source.file_name());
        let output = command.arg("-o").arg(program.path()).output().expect("plc starts");
        if output.status.success() { Ok(program) } else { Err(complaint(&output)) }
    }

    pub fn path(&self) -> PathBuf {
        self.scratch.path().join("program")
    }

    /// A command that runs the program, with empty input unless it is given some.
    pub fn command(&self) -> Command {
        let mut command = Command::new(self.path());
        command.current_dir(&self.folder).timeout(PATIENCE);
        command
    }
}

/// How a process ended, and what it wrote to standard error.
pub fn complaint(output: &Output) -> String {
    format!("{}: {:.600}", output.status, String::from_utf8_lossy(&output.stderr).trim())
}

/// Copies a file or a folder, without what has been built in it.
pub fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        fs::create_dir_all(to).unwrap();
        for name in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()) {
            if name != "target" {
                copy(&from.join(&name), &to.join(&name));
            }
        }
    } else {
        fs::copy(from, to).unwrap();
    }
}

/// Copies all that building plc needs.
pub fn copy_checkout(to: &Path) {
    fs::create_dir_all(to.join("tests")).unwrap();
    let parts = "Cargo.toml Cargo.lock bench cli compiler examples runtime stdlib tests/embedded tests/swarm";
    parts.split(' ').for_each(|part| copy(&project_path(part), &to.join(part)));
}
