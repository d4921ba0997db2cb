//! The loader. `consult/1` and the compiler both use it.
//!
//! The compiler's entry points are [`load_program`] and [`load_libraries`]. It then reads the
//! predicates out of the machine's [`Database`](plc_engine::database::Database), and ends with
//! [`freeze_program`].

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
mod suggest;

use std::path::PathBuf;

use plc_engine::database::ModuleKind;
use plc_engine::machine::{Builtin, Service, ServiceSlot};
use plc_term::Atom;

use crate::slots;

pub use diagnostic::{Diagnostic, Kind, Location, Severity, Source};
pub use directive::take_main_goal;
pub use file::consult;
pub use freeze::{freeze_library, freeze_program, thaw_program};
pub(crate) use libraries::OwnLibraries;
pub use libraries::{Libraries, freeze_library_index, libraries, library_exports};
pub use program::{GoalKind, Input, Program, StartupGoal, load_libraries, load_program};
pub use suggest::undefined_hint;
pub(crate) use suggest::{completions, syntax_hint};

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

pub static LOADER: ServiceSlot<Loader> = ServiceSlot::new(slots::LOADER);

impl Service for Loader {}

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
