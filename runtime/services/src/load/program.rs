//! Loading ahead of time, for the compiler.
//!
//! Nothing is printed and the world is not touched. Whatever must wait comes back as a list of
//! goals for the executable to run when it starts.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use plc_engine::database::{ModuleKind, Origin, USER};
use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, Record};
use rustc_hash::FxHashMap;

use super::define::LateClauses;
use super::diagnostic::{report, report_exception};
use super::directive::take_main_goal;
use super::file::{self, consult};
use super::libraries::libraries;
use super::{Diagnostic, Kind, LOADER, Location, Source, imports};

/// Source to load into `user`.
#[derive(Clone, Debug)]
pub enum Input {
    File(PathBuf),
    Text(Arc<Source>),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum GoalKind {
    /// A directive that could not run in the compiler, or that follows one.
    Directive,
    /// From `initialization/1`.
    Initialization,
    /// From `initialization(Goal, main)`. There is at most one, it comes last, and `halt` follows it.
    Main,
}

/// A goal to run once when the executable starts.
#[derive(Clone, Debug)]
pub struct StartupGoal {
    pub kind: GoalKind,
    pub module: Atom,
    /// As it was written, so it may have variables for goals, or not be callable.
    pub goal: Record,
    pub origin: Origin,
    pub location: Option<Location>,
}

/// A loaded program.
pub struct Program {
    /// Holds the predicates, and the state that directives have built.
    pub machine: Box<Machine>,
    pub diagnostics: Vec<Diagnostic>,
    /// In the order in which to run them.
    pub startup: Vec<StartupGoal>,
    /// The files read, apart from plc's own.
    pub files: Vec<PathBuf>,
    sources: FxHashMap<Atom, Arc<Source>>,
}

impl Program {
    /// The source text of a clause, a predicate or a goal. That of a frozen library is not at hand.
    pub fn location(&self, origin: Origin) -> Option<Location> {
        Some(Location::of(self.sources.get(&origin.file)?, origin))
    }
}

/// What the loader keeps while it works for the compiler.
#[derive(Default)]
pub(super) struct Compilation {
    pub diagnostics: Vec<Diagnostic>,
    pub startup: Vec<StartupGoal>,
    pub files: Vec<PathBuf>,
    pub sources: FxHashMap<Atom, Arc<Source>>,
    pub late: Vec<LateClauses>,
    /// How many directives have been met.
    pub directives: usize,
    /// The number of the first directive that is not to be tried.
    pub first_deferred: usize,
    /// Whether a directive was given up half done, which only loading again can undo.
    pub must_restart: bool,
}

/// Loads a program into a machine from `new_machine`, which should have its flags, libraries and
/// library folders set. It is asked for another when the effects of a directive must be undone.
pub fn load_program(
    new_machine: impl Fn() -> io::Result<Box<Machine>>,
    inputs: &[Input],
) -> io::Result<Program> {
    let mut first_deferred = usize::MAX;
    loop {
        let mut m = new_machine()?;
        m.services[&LOADER].compilation =
            Some(Compilation { first_deferred, ..Compilation::default() });
        // Only a restart stops a load, and the compilation records that.
        let _ = inputs.iter().try_for_each(|input| load_input(&mut m, input));
        match &m.services[&LOADER].compilation {
            Some(compilation) if compilation.must_restart => {
                first_deferred = compilation.first_deferred
            }
            _ => return Ok(finish(m)),
        }
    }
}

/// Loads all of plc's own libraries, which `machine` must have been given, and nothing else.
pub fn load_libraries(mut machine: Box<Machine>) -> Program {
    machine.services[&LOADER].compilation = Some(Compilation::default());
    for library in libraries(&mut machine).collect::<Vec<_>>() {
        machine.load_library_module(library.module);
    }
    finish(machine)
}

fn load_input(m: &mut Machine, input: &Input) -> Result<(), Exception> {
    let outcome = m.shielded(|m| match input {
        Input::File(path) => consult(m, path),
        Input::Text(source) => file::load_source(m, source.clone(), USER, ModuleKind::User)
            .map(|defined| imports::import_all(m, defined, USER)),
    });
    match (outcome, input) {
        (Err(Exception::Ball(_)), Input::File(path)) if let Err(cause) = std::fs::read(path) => {
            let cause = plc_os::in_words(&cause);
            report(
                m,
                Kind::MissingFile,
                format!("cannot read `{}`: {cause}", path.display()),
                None,
            );
            Ok(())
        }
        (outcome, _) => {
            outcome.or_else(|exception| report_exception(m, Kind::BadClause, exception))
        }
    }
}

fn finish(mut machine: Box<Machine>) -> Program {
    let Compilation { diagnostics, mut startup, files, sources, late, .. } =
        machine.services[&LOADER].compilation.take().unwrap_or_default();
    machine.database.end_searches(machine.barrier());
    late.into_iter().for_each(|batch| batch.withhold(&mut machine));
    startup.extend(take_main_goal(&mut machine));
    Program { machine, diagnostics, startup, files, sources }
}
