//! Compiling Prolog from a Cargo build script.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use plc_compiler::diagnostic::{Diagnostic, Severity};
use plc_compiler::{Options, Output, Stage};
use plc_services::load::Input;

use crate::carried;

/// One Prolog program to compile into the crate that is being built.
///
/// In the `main` of `build.rs`:
///
/// ```no_run
/// plc::Build::new().file("src/model.pl").compile("model");
/// ```
///
/// The crate then has its functions through `plc_runtime::embed::include_program!("model")`. Cargo
/// runs the script again whenever a file that the program reads has changed.
#[derive(Clone, Debug, Default)]
pub struct Build {
    options: Options,
    denies_warnings: bool,
}

/// Why a program could not be built. It is displayed as the compiler's messages.
#[derive(Clone, Debug)]
pub struct BuildError(String);

impl Build {
    /// A program with no files yet. It is optimised whatever Cargo's profile is.
    pub fn new() -> Build {
        Build::default()
    }

    /// Adds a source file. A relative path starts at the crate's folder.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.options.inputs.push(Input::File(path.as_ref().into()));
        self
    }

    /// Adds several source files.
    pub fn files(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> &mut Build {
        paths.into_iter().fold(self, Build::file)
    }

    /// Adds a place for `library(...)` to look, as `-I` does.
    pub fn library_folder(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.options.library_folders.push(path.as_ref().into());
        self
    }

    /// Chooses the strict ISO dialect, as `--iso` does.
    pub fn iso(&mut self, iso: bool) -> &mut Build {
        self.options.iso = iso;
        self
    }

    /// Turns optimisation on or off. Results do not depend on it.
    pub fn optimize(&mut self, optimize: bool) -> &mut Build {
        self.options.optimize = optimize;
        self
    }

    /// Makes warnings about the program fail the build.
    pub fn deny_warnings(&mut self, deny: bool) -> &mut Build {
        self.denies_warnings = deny;
        self
    }

    /// Compiles the program under a name that no other in the crate has. On an error it reports
    /// that to Cargo, and ends the script.
    pub fn compile(&self, name: &str) {
        if let Err(error) = self.try_compile(name) {
            error.0.lines().for_each(|line| println!("cargo::error={line}"));
            std::process::exit(1);
        }
    }

    /// Like [`compile`](Build::compile), but an error is returned.
    pub fn try_compile(&self, name: &str) -> Result<(), BuildError> {
        let folder = output_folder()?;
        if name.is_empty() || name.contains(['/', '\0']) {
            return Err(BuildError(format!("`{name}` cannot be the name of a program")));
        }
        if self.options.inputs.is_empty() {
            return Err(BuildError(format!("the program `{name}` has no files")));
        }
        let options = Options { stop_at: Stage::Library, ..self.options.clone() };
        let compilation = plc_compiler::compile(&options, &carried::library());
        let folders = options.library_folders.iter().filter(|folder| folder.exists());
        for path in compilation.files.iter().chain(folders) {
            println!("cargo::rerun-if-changed={}", path.display());
        }

        let is_fatal = |it: &&Diagnostic| self.denies_warnings || it.severity == Severity::Error;
        let (errors, warnings): (Vec<_>, Vec<_>) =
            compilation.diagnostics.iter().partition(is_fatal);
        let warnings: String = warnings.into_iter().map(describe).collect();
        warnings.lines().for_each(|line| println!("cargo::warning={line}"));
        let (Some(Output::Library { archive, module, name: library }), []) =
            (compilation.output, &errors[..])
        else {
            return Err(BuildError(errors.into_iter().map(describe).collect()));
        };

        // The module names its library, so that it is linked wherever the module is included.
        let module = format!("{module}\n::plc_runtime::__link_library!({library:?});\n");
        let own = folder.join(format!("{name}.plc"));
        let _ = fs::remove_dir_all(&own);
        write(&own.join(format!("lib{library}.a")), &archive)?;
        write(&folder.join(format!("{name}.rs")), module.as_bytes())?;
        println!("cargo::rustc-link-search=native={}", own.display());
        Ok(())
    }
}

fn output_folder() -> Result<PathBuf, BuildError> {
    let target = env::var("TARGET").unwrap_or_default();
    match env::var_os("OUT_DIR") {
        None => Err(BuildError("`OUT_DIR` is not set: this must run in a build script".into())),
        Some(folder) if target.starts_with("x86_64-") && target.contains("-linux-") => {
            Ok(folder.into())
        }
        Some(_) => {
            Err(BuildError(format!("plc compiles for x86-64 Linux, and not for `{target}`")))
        }
    }
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), BuildError> {
    let written =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, bytes));
    written.map_err(|cause| BuildError(format!("cannot write `{}`: {cause}", path.display())))
}

/// Cargo puts the severity and the crate's name before each line, so these are kept few and short.
fn describe(diagnostic: &Diagnostic) -> String {
    let mut text = format!("{}\n", diagnostic.message);
    if let Some(location) = &diagnostic.location {
        let (source, line, column) = (&location.source, location.line, location.column());
        let quoted = source.text.lines().nth((line as usize).saturating_sub(1)).unwrap_or_default();
        let (quoted, margin) = (quoted.replace('\t', " "), " ".repeat(column - 1));
        text = format!("{}:{line}:{column}: {text}  | {quoted}\n  | {margin}^\n", source.name);
    }
    text.extend(diagnostic.hint.iter().map(|hint| format!("  = help: {hint}\n")));
    text
}

impl fmt::Display for BuildError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.0.trim_end())
    }
}

impl std::error::Error for BuildError {}
