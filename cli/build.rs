//! Compiles the standard library, which `plc` carries inside it.
//!
//! It reads the Prolog sources when it runs, so a change to them does not rebuild the compiler.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use plc_compiler::Library;

fn variable(name: &str) -> Result<PathBuf, String> {
    Ok(env::var_os(name).ok_or(format!("Cargo did not set {name}"))?.into())
}

fn build() -> Result<(), Box<dyn Error>> {
    let (out, folder) = (variable("OUT_DIR")?, variable("DEP_PLC_STDLIB_FOLDER")?);
    let mut sources = Vec::new();
    for file in env::var("DEP_PLC_STDLIB_FILES")?.leak().split(',') {
        sources.push((file, &*fs::read_to_string(Path::new(&folder).join(file))?.leak()));
    }
    // A release must not depend on what was built before it.
    let cache = (variable("PROFILE")? != Path::new("release")).then(|| out.join("objects"));
    let library = Library::build(sources.leak(), cache.as_deref())
        .map_err(|problems| problems.iter().map(|it| format!("{it}\n")).collect::<String>())?;
    Ok(fs::write(out.join("library"), library)?)
}

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=cli/build.rs");
    build().map_or_else(
        |failure| {
            eprintln!("{failure}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
