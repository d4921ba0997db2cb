//! Compiling as the command line asks: `plc FILE` and `plc check`.

use std::path::PathBuf;

use plc_compiler::diagnostic::Severity;
use plc_compiler::{Output, Stage, compile, link};

use crate::arguments::{Build, Emit, Source};
use crate::dep_file::make_rule;
use crate::messages::{self, Failure};
use crate::output::{self, Kind, Staged};
use crate::{carried, interrupt};

/// A program without errors.
pub struct Compiled {
    /// The text, object file, archive or executable that was asked for.
    pub bytes: Vec<u8>,
    /// The source files that were read.
    pub files: Vec<PathBuf>,
    /// What has been shown on standard error.
    pub messages: String,
}

/// Runs the compiler up to a stage, or if none is given through to the executable.
pub fn compiled(source: &Source, stop_at: Option<Stage>) -> Result<Compiled, Failure> {
    let options = source.options(stop_at.unwrap_or(Stage::Object));
    let mut compilation = compile(&options, &carried::library());
    let mut messages = String::new();
    for diagnostic in &mut compilation.diagnostics {
        if source.deny_warnings {
            diagnostic.severity = Severity::Error;
        }
        if diagnostic.code == "missing-file" && diagnostic.location.is_none() {
            diagnostic.hint = source.misplaced_word_hint(&diagnostic.message).map(String::from);
        }
        messages += &source.message_format.render(diagnostic);
    }
    if source.explain {
        messages += &compilation.report.to_string();
    }
    messages::show(&messages);
    if compilation.has_errors() {
        return Err(Failure::Program);
    }
    let bytes = match compilation.output {
        None => Vec::new(),
        Some(Output::Text(text)) => text.into_bytes(),
        Some(Output::Library { archive, .. }) => archive,
        Some(Output::Objects { program, .. }) if stop_at.is_some() => program,
        Some(Output::Objects { program, libraries }) => {
            let objects = [&[&program[..]], &libraries[..], &[plc_executable::OBJECT]].concat();
            let linked = interrupt::after(|| link::link(&objects));
            linked.map_err(|error| Failure::System(error.to_string()))?
        }
    };
    Ok(Compiled { bytes, files: compilation.files, messages })
}

pub fn check(source: &Source) -> Result<(), Failure> {
    compiled(source, Some(Stage::Diagnostics)).map(drop)
}

pub fn build(build: &Build) -> Result<(), Failure> {
    let compile = || compiled(&build.source, build.emit.map(Emit::stage));
    let Some(path) = output_path(build) else {
        if build.dep_file.is_some() {
            return Err(Failure::Usage(
                "`--dep-file` needs an output file; name one with `-o`".into(),
            ));
        }
        return output::print(&compile()?.bytes);
    };
    if build.dep_file.as_ref().is_some_and(|dep_file| output::is_same_place(dep_file, &path)) {
        return Err(Failure::Usage("`--dep-file` names the output itself".into()));
    }
    let Compiled { bytes, files, .. } = compile()?;
    let kind = if build.emit.is_none() { Kind::Executable } else { Kind::Data };
    output::spare_sources(&path, kind, &files)?;
    build.dep_file.iter().try_for_each(|path| output::spare_sources(path, Kind::Data, &files))?;
    interrupt::after(|| {
        let mut staged = vec![Staged::new(&path, &bytes, kind)?];
        if let Some(dep_file) = &build.dep_file {
            staged.push(Staged::new(dep_file, &make_rule(&path, &files), Kind::Data)?);
        }
        staged.into_iter().try_for_each(Staged::commit)
    })
}

/// Absent if the result goes to standard output.
fn output_path(build: &Build) -> Option<PathBuf> {
    let named_after_source = |extension| {
        let name = build.source.files[0].file_name().unwrap_or_default();
        Some(PathBuf::from(name).with_extension(extension))
    };
    build.output.clone().or_else(|| match build.emit {
        None => named_after_source(""),
        Some(Emit::Obj) => named_after_source("o"),
        Some(Emit::Lib) => named_after_source("a"),
        Some(_) => None,
    })
}
