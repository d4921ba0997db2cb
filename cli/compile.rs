//! The commands that compile: building, running and checking.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use plc::carried;
use plc_compiler::{Compilation, Output, Stage, compile, link};

use crate::arguments::{Build, Emit, Run, Source};
use crate::messages::{self, fail};
use crate::{Failure, output};

fn compiled(source: &Source, stop_at: Stage) -> Result<Compilation, Failure> {
    let compilation = compile(&source.options(stop_at), &carried::library());
    compilation.diagnostics.iter().for_each(messages::show);
    if source.explain {
        eprint!("{}", compilation.report);
    }
    if compilation.has_errors() { Err(Failure::Program) } else { Ok(compilation) }
}

fn executable(program: &[u8], libraries: &[&[u8]]) -> Result<Vec<u8>, Failure> {
    link::link(&[&[program], libraries, &[carried::RUNTIME]].concat())
        .map_err(|error| fail(Failure::Program, error))
}

pub fn check(source: &Source) -> Result<ExitCode, Failure> {
    compiled(source, Stage::Diagnostics).map(|_| ExitCode::SUCCESS)
}

pub fn build(build: &Build) -> Result<ExitCode, Failure> {
    let compilation = compiled(&build.source, build.emit.map_or(Stage::Object, Emit::stage))?;
    let named_after_source = |extension: &str| {
        PathBuf::from(build.source.files[0].file_name().unwrap_or_default())
            .with_extension(extension)
    };
    let (path, bytes) = match compilation.output {
        Some(Output::Text(text)) if build.output.is_none() => {
            // A reader that has seen enough is no error.
            let _ = std::io::stdout().write_all(text.as_bytes());
            return Ok(ExitCode::SUCCESS);
        }
        Some(Output::Text(text)) => (PathBuf::new(), text.into_bytes()),
        Some(Output::Objects { program, .. }) if build.emit.is_some() => {
            (named_after_source("o"), program)
        }
        Some(Output::Objects { program, libraries }) => {
            (named_after_source(""), executable(&program, &libraries)?)
        }
        Some(Output::Library { archive, .. }) => (named_after_source("a"), archive),
        None => return Ok(ExitCode::SUCCESS),
    };
    let path = build.output.clone().unwrap_or(path);
    for target in [&path].into_iter().chain(&build.dep_file) {
        output::refuse_to_overwrite(target, &compilation.files)?;
    }
    output::write(&path, &bytes, build.emit.is_none())?;
    if let Some(dep_file) = &build.dep_file {
        output::write(dep_file, &output::make_rule(&path, &compilation.files), false)?;
    }
    Ok(ExitCode::SUCCESS)
}

pub fn run(run: &Run) -> Result<ExitCode, Failure> {
    let Some(Output::Objects { program, libraries }) = compiled(&run.source, Stage::Object)?.output
    else {
        return Err(Failure::Program);
    };
    let scratch = tempfile::tempdir().map_err(|cause| {
        fail(Failure::Program, format!("cannot make a temporary folder: {cause}"))
    })?;
    let path = scratch
        .path()
        .join(run.source.files[0].file_stem().map_or(Path::new("program"), Path::new));
    output::write(&path, &executable(&program, &libraries)?, true)?;
    let status = Command::new(&path).args(&run.arguments).status();
    let status = status
        .map_err(|cause| fail(Failure::Program, format!("cannot run the program: {cause}")))?;
    Ok(ExitCode::from(
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8
    ))
}
