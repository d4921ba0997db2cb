//! The passes, in order.

use std::ops::ControlFlow::{self, Break, Continue};
use std::path::PathBuf;

use rustc_hash::FxHashSet;

use crate::analyze::{Analysis, AtomNumbers, Hazards, Outside, analyze, callees};
use crate::codegen::{Generator, Listing};
use crate::diagnostic::{Diagnostic, Severity};
use crate::effects::{Effects, Reachable, Roots};
use crate::infer::infer;
use crate::ir::liveness::{self, Liveness};
use crate::ir::{Procedure, limits};
use crate::load::{self, Loaded, MachineEnvironment};
use crate::lower::lower;
use crate::normalize::normalize;
use crate::package::{Output, package};
use crate::program::{Environment, Kind, PredKey, Program};
use crate::specialize::{Report, specialize};
use crate::stack::on_large_stack;
use crate::{Library, Options, Stage, assertions, bindings, verify};

#[derive(Default)]
pub struct Compilation {
    pub diagnostics: Vec<Diagnostic>,
    /// The source files that were read.
    pub files: Vec<PathBuf>,
    /// What the specializer did, and could not do.
    pub report: Report,
    /// Absent if there were errors, or only diagnostics were wanted.
    pub output: Option<Output>,
}

impl Compilation {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

pub fn compile(options: &Options, library: &Library) -> Compilation {
    on_large_stack(|| {
        let mut compilation = Compilation::default();
        compilation.output = match run_passes(options, library, &mut compilation) {
            Continue(output) => Some(output),
            Break(text) => text.map(Output::Text),
        };
        compilation
    })
}

/// Breaks with the text of the stage that was asked for, or with nothing after an error.
fn run_passes(
    options: &Options,
    library: &Library,
    result: &mut Compilation,
) -> ControlFlow<Option<String>, Output> {
    let loaded = load::load(options, library, &mut result.diagnostics, &mut result.files);
    let Some(mut loaded) = loaded.filter(|_| !result.has_errors()) else { return Break(None) };
    let Loaded { program, environment, startup } = &mut loaded;
    let exports = (options.stop_at.is_embedded())
        .then(|| bindings::exports(environment, &result.files, &mut result.diagnostics));
    let mut roots = environment.roots(program, startup);
    roots.effects |= unforeseeable_effects(options);
    verify::program(program, "load");
    stop_at(Stage::Loaded, options, || load::to_prolog(program, environment, startup))?;

    let effects = specialize_loaded(&mut loaded, &roots, options, &mut result.report);
    let Loaded { program, environment, startup } = &mut loaded;
    stop_if(options.stop_at == Stage::Diagnostics)?;
    stop_at(Stage::Specialized, options, || load::to_prolog(program, environment, startup))?;

    normalize(program, environment, options.optimize.then_some(effects));
    verify::program(program, "normalize");
    stop_at(Stage::Normalized, options, || load::to_prolog(program, environment, startup))?;

    let reachable = Reachable::of(program, environment, &roots);
    let modules = library.modules_for(&reachable, &environment.machine.atoms);
    let entries: Vec<PredKey> = reachable.entries.iter().copied().collect();
    stop_at(Stage::Effects, options, || reachable.to_string())?;

    let hazards = Hazards::of(reachable.effects).with_floats_of(program);
    let analysis = analysis_of(program, environment, hazards);
    stop_at(Stage::Analysis, options, || analysis.describe(program))?;

    let procedures = lower(program, &entries, &analysis, options);
    verify::procedures(&procedures, &analysis, "lower");
    stop_at(Stage::Lowered, options, || lines(&procedures))?;

    let procedures = refine(procedures, &entries, &analysis, options);
    result.diagnostics.extend(procedures.iter().filter_map(|(it, live)| limits::check(it, live)));
    stop_if(result.has_errors())?;
    stop_at(Stage::Ir, options, || lines(procedures.iter().map(|(it, _)| it)))?;

    let generator = Generator::new(options.optimize, listing_for(options.stop_at));
    let mut code = generator.compile(&procedures, &analysis);
    if listing_for(options.stop_at).is_some() {
        return Break(Some(lines(code.iter().map(|function| &function.listing))));
    }
    code.extend(exports.is_none().then(|| generator.main()));

    let objects = package(&mut loaded, &code, &reachable, &analysis, library, &modules);
    Continue(objects.into_output(exports.as_deref(), options.stop_at))
}

/// Specializes if the options say so, and gives the effects of the result.
///
/// Only then is it known whether a term can be changed for good. If it can, this starts again from
/// the program with the data in its goals built once.
fn specialize_loaded(
    loaded: &mut Loaded,
    roots: &Roots,
    options: &Options,
    report: &mut Report,
) -> Effects {
    let mut attempt = |Loaded { program, environment, .. }: &mut Loaded| {
        if options.optimize && options.specialize {
            *report = specialize(program, environment, roots);
            verify::program(program, "specialize");
        }
        Reachable::of(program, environment, roots).effects
    };
    let written = loaded.program.clone();
    let effects = attempt(loaded);
    if effects.contains(Effects::MUTATES_FOR_GOOD) {
        let program = loaded.with_goal_data_built_once(&written);
        if program.predicates != written.predicates {
            verify::program(&program, "load");
            loaded.program = program;
            return attempt(loaded);
        }
    }
    effects
}

fn stop_at(
    stage: Stage,
    options: &Options,
    text: impl FnOnce() -> String,
) -> ControlFlow<Option<String>> {
    if options.stop_at == stage { Break(Some(text())) } else { Continue(()) }
}

fn stop_if(condition: bool) -> ControlFlow<Option<String>> {
    if condition { Break(None) } else { Continue(()) }
}

fn lines(items: impl IntoIterator<Item: std::fmt::Display>) -> String {
    items.into_iter().map(|item| format!("{item}\n")).collect()
}

fn listing_for(stage: Stage) -> Option<Listing> {
    match stage {
        Stage::Clif => Some(Listing::Clif),
        Stage::Assembly => Some(Listing::Assembly),
        _ => None,
    }
}

/// What must be allowed for, whatever the program's own code does.
fn unforeseeable_effects(options: &Options) -> Effects {
    if options.stop_at.is_embedded() {
        // A host can call anything, and load more.
        Effects::ANYTHING | Effects::LOADS_CODE
    } else if options.optimize {
        Effects::empty()
    } else {
        Effects::ANYTHING
    }
}

fn analysis_of(
    program: &Program,
    environment: &mut MachineEnvironment,
    hazards: Hazards,
) -> Analysis {
    let called: FxHashSet<PredKey> = program.predicates.values().flat_map(callees).collect();
    let absent = || called.iter().copied().filter(|key| !program.predicates.contains_key(key));
    let outside = Outside {
        precompiled: absent().filter(|&key| environment.is_precompiled(key)).collect(),
        undefined: absent().filter(|&key| environment.kind(key) == Kind::Undefined).collect(),
    };
    analyze(program, hazards, AtomNumbers::assign(program, &mut environment.machine.atoms), outside)
}

/// The passes over the IR: inference, assertions and liveness.
pub(crate) fn refine(
    mut procedures: Vec<Procedure>,
    entries: &[PredKey],
    analysis: &Analysis,
    options: &Options,
) -> Vec<(Procedure, Liveness)> {
    if options.optimize {
        procedures = infer(procedures, entries, options.assertions);
        verify::procedures(&procedures, analysis, "infer");
    }
    if options.assertions {
        procedures.iter_mut().for_each(|it| assertions::insert(it, analysis.hazards));
        verify::procedures(&procedures, analysis, "assertions");
    }
    let sweep = |mut procedure: Procedure| {
        let liveness = liveness::sweep(&mut procedure);
        (procedure, liveness)
    };
    procedures.into_iter().map(sweep).collect()
}
