//! From source files to a [`Program`].
//!
//! The runtime's own loader consults the files in a sandboxed machine, running directives and
//! expansion hooks as it goes. This pass then lifts the static predicates out of that machine. The
//! machine stays, as the [`MachineEnvironment`] that later passes ask questions of and that is frozen in the end.

mod asserted;
mod environment;
mod freeze;
mod goal_data;
mod goals;
mod lift;
mod print;
mod roots;
mod size;
mod terms;
mod undefined;

use std::path::PathBuf;

use plc_engine::database::{Origin, USER};
use plc_engine::image::StartupKind;
use plc_engine::machine::Machine;
use plc_os::in_words;
use plc_services::load::{self, GoalKind, LOADER};
use plc_services::syntax;
use plc_syntax::{DoubleQuotes, WriteOptions};
use plc_term::Term as HeapTerm;

use crate::diagnostic::Severity;
use crate::program::{
    Clause, Environment, Goal, Location, PredKey, Predicate, Program, Symbol, Term,
};
use crate::{Diagnostic, Library, Options};
use goal_data::GoalData;

pub use environment::MachineEnvironment;
pub use freeze::Frozen;
pub use print::to_prolog;

pub struct Loaded {
    pub program: Program,
    pub environment: MachineEnvironment,
    pub startup: Vec<Startup>,
}

/// Something that the executable runs, wrapped in a predicate without arguments.
pub struct Startup {
    pub predicate: PredKey,
    pub kind: StartupKind,
    /// The goal and its place, for messages.
    pub description: String,
    /// As it was written, with its module.
    goal: Term,
}

pub fn load(
    options: &Options,
    library: &Library,
    diagnostics: &mut Vec<Diagnostic>,
    files: &mut Vec<PathBuf>,
) -> Option<Loaded> {
    let new_machine = || {
        let mut machine = library.new_machine()?;
        machine.services[&LOADER].library_folders = options.library_folders.clone();
        if options.iso {
            (machine.flags.iso, machine.flags.double_quotes) = (true, DoubleQuotes::Codes);
        }
        Ok(machine)
    };
    let mut source = load::load_program(new_machine, &options.inputs)
        .map_err(|cause| {
            let message = format!("cannot reserve memory: {}", in_words(&cause));
            diagnostics.push(Diagnostic::error("memory", message))
        })
        .ok()?;
    diagnostics.extend(source.diagnostics.drain(..).map(Diagnostic::from));
    *files = std::mem::take(&mut source.files);
    // What is missing from a program with errors is no news.
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return None;
    }
    let goals = std::mem::take(&mut source.startup);

    let mut environment = MachineEnvironment::new(source);
    let mut program = environment.own_predicates(GoalData::AsWritten);
    if asserted::shadow_static_code(&program, &mut environment) {
        program = environment.own_predicates(GoalData::AsWritten);
    }
    let mut loaded = Loaded { program, environment, startup: Vec::new() };
    let (main, directives): (Vec<_>, Vec<_>) =
        goals.into_iter().partition(|goal| goal.kind == GoalKind::Main);
    for goal in directives {
        loaded.add_loaded_goal(&goal, StartupKind::Directive);
    }
    for text in &options.goals {
        match read_goal(&mut loaded.environment.machine, text) {
            Ok(goal) => loaded.add_startup(StartupKind::Goal, "user".into(), goal, None),
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    // A host program decides for itself what runs.
    let is_executable = !options.stop_at.is_embedded();
    for goal in main.into_iter().filter(|_| is_executable) {
        loaded.add_loaded_goal(&goal, StartupKind::Goal);
    }
    if is_executable && (options.toplevel || loaded.startup.is_empty()) {
        let prompt = loaded.environment.machine.atoms.intern("prolog").term();
        loaded.add_startup(StartupKind::Goal, "system".into(), prompt, None);
    }
    diagnostics.extend(undefined::warnings(&loaded.program, &mut loaded.environment));
    Some(loaded)
}

/// The whole standard library, to compile it.
pub fn load_library(
    machine: Box<Machine>,
) -> Result<(Program, MachineEnvironment), Vec<Diagnostic>> {
    let mut source = load::load_libraries(machine);
    let mut diagnostics: Vec<_> = source.diagnostics.drain(..).map(Diagnostic::from).collect();
    let mut environment = MachineEnvironment::new(source);
    let program = environment.library_predicates();
    diagnostics.extend(undefined::warnings(&program, &mut environment));
    if diagnostics.is_empty() { Ok((program, environment)) } else { Err(diagnostics) }
}

fn read_goal(machine: &mut Machine, text: &str) -> Result<HeapTerm, Diagnostic> {
    let clause = syntax::read_term_from_text(machine, text, machine.flags.read_options(USER));
    clause.map(|clause| clause.term).map_err(|error| Diagnostic {
        hint: error.hint.clone(),
        ..Diagnostic::error("syntax", format!("in the goal `{text}`: {}", error.message()))
    })
}

impl Loaded {
    /// The program that was loaded as `written`, in the form for one that can change a term for good.
    pub fn with_goal_data_built_once(&mut self, written: &Program) -> Program {
        let (data, user) = (GoalData::BuiltOnce, Symbol::new("user"));
        let mut program = written.clone();
        program.predicates.extend(self.environment.own_predicates(data).predicates);
        for Startup { predicate, goal, .. } in &self.startup {
            let mut variables = goal.variables().map(|var| var.0 + 1).max().unwrap_or(0);
            let call = Term::apply("call", [goal.clone()]);
            let body = data.apply(&mut self.environment, user, call.clone(), &mut variables);
            if body != call {
                let location = written.predicates[predicate].clauses[0].location;
                let clause = Clause::renumbered(&[], &self.environment.goal(user, &body), location);
                program.insert(Predicate { key: *predicate, clauses: vec![clause] });
            }
        }
        program
    }

    fn add_loaded_goal(&mut self, goal: &load::StartupGoal, kind: StartupKind) {
        let (module, term) =
            (self.environment.symbol(goal.module), self.environment.machine.recall(&goal.goal));
        self.add_startup(kind, module, term, Some(goal.origin));
    }

    fn add_startup(
        &mut self,
        kind: StartupKind,
        module: Symbol,
        goal: HeapTerm,
        origin: Option<Origin>,
    ) {
        const LONGEST_DESCRIPTION: usize = 72;
        let predicate = PredKey::new("user", &format!("$startup_{}", self.startup.len() + 1), 0);
        let location = origin.map(|_| self.environment.location(predicate, origin));
        self.environment.origins.insert(predicate, origin.into_iter().collect());
        let mut text =
            syntax::term_to_string(&self.environment.machine, goal, &WriteOptions::QUOTED);
        if let Some((end, _)) = text.char_indices().nth(LONGEST_DESCRIPTION) {
            text.replace_range(end.., "...");
        }
        let description =
            location.map_or(format!("`{text}`"), |location| format!("`{text}` at {location}"));

        let term = terms::Converter::default().convert(&mut self.environment, goal);
        let body: Goal = self.environment.goal(module, &term);
        let location = location.unwrap_or(Location { file: "-g".into(), line: 1, predicate });
        self.program.insert(Predicate {
            key: predicate,
            clauses: vec![Clause::renumbered(&[], &body, location)],
        });
        self.startup.push(Startup { predicate, kind, description, goal: term.qualified(module) });
    }
}
