//! The loader. `consult/1` and the compiler both use it.
//!
//! The compiler's entry points are [`load_program`] and [`load_libraries`]. It then reads the
//! predicates out of the machine's [`Database`](crate::database::Database), and ends with
//! [`Machine::freeze_program`](crate::machine::Machine::freeze_program).

pub(crate) mod bytes;
mod clashes;
mod conditions;
mod dcg;
mod define;
mod diagnostic;
mod directive;
mod expand;
mod file;
mod freeze;
mod imports;
mod libraries;
mod locate;
mod modules;
mod predicates;
mod program;
mod rewrite;
mod sections;

use std::path::PathBuf;

pub use diagnostic::{Diagnostic, Kind, Location, Severity, Source};
pub use freeze::start;
pub use libraries::{Libraries, Library};
pub use program::{GoalKind, Input, Program, StartupGoal, load_libraries, load_program};

use crate::database::ModuleKind;
use crate::machine::Builtin;
use crate::term::Atom;

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    define::BUILTINS,
    directive::BUILTINS,
    expand::BUILTINS,
    imports::BUILTINS,
    modules::BUILTINS,
    predicates::BUILTINS,
    rewrite::BUILTINS,
    sections::BUILTINS,
];

/// What a machine has loaded, is loading, and can load.
#[derive(Default)]
pub struct Loader {
    /// Where `library(Name)` is looked for before plc's own libraries.
    pub library_folders: Vec<PathBuf>,
    /// plc's own libraries. A machine with an image needs none to be given.
    pub libraries: Libraries,
    loaded: Vec<LoadedFile>,
    clashes: Vec<clashes::Clash>,
    /// The files being loaded, innermost last.
    active: Vec<file::Context>,
    /// Present while the compiler is loading.
    compilation: Option<program::Compilation>,
    /// The goal of `initialization(Goal, main)`, with its module.
    main: Option<StartupGoal>,
    /// Whether a built-in that can change state has run, since the loader last cleared this.
    pub(crate) state_has_changed: bool,
}

struct LoadedFile {
    name: Atom,
    /// Its canonical path, unless the compiler loaded it.
    identity: Option<PathBuf>,
    /// The module that it defines.
    module: Option<Atom>,
}

impl Loader {
    /// Whether the file being loaded is one of plc's own.
    pub(crate) fn is_in_library(&self) -> bool {
        self.active.last().is_some_and(|context| context.kind != ModuleKind::User)
    }

    /// The file being loaded, for code that only runs while there is one.
    fn context(&mut self) -> &mut file::Context {
        self.active.last_mut().expect("a file is being loaded")
    }
}
