//! Builds the runtime as a static library, and prelinks that into one object.

mod archive;
mod manifest;
mod prelink;

use std::env;
use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

fn variable(name: &str) -> Fallible<String> {
    Ok(env::var(name).map_err(|cause| format!("{name}: {cause}"))?)
}

fn run(command: &mut Command) -> Fallible {
    let output = command.output().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
    if output.status.success() {
        Ok(())
    } else {
        Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into())
    }
}

fn build() -> Fallible {
    let out = PathBuf::from(variable("OUT_DIR")?);
    prelink::prelink(&archive::build(&out)?, &out)
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build");
    build().map_or_else(
        |failure| {
            eprintln!("{failure}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
