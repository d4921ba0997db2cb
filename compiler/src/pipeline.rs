//! The passes, in order.

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use crate::analyze::{Analysis, AtomNumbers, Hazards, Outside, analyze, callees};
use crate::codegen::{
    Generator, ImageDescription, Listing, MachineCode, ObjectFile, UnitDescription,
};
use crate::diagnostic::{Diagnostic, Severity};
use crate::effects::{Effects, Reachable};
use crate::infer::infer;
use crate::ir::liveness::{self, Liveness};
use crate::ir::{Procedure, limits};
use crate::load::{self, Loaded, World};
use crate::lower::lower;
use crate::normalize::normalize;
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

pub enum Output {
    Text(String),
    /// The program's object file, and those of the libraries that it must be linked with.
    Objects {
        program: Vec<u8>,
        libraries: Vec<&'static [u8]>,
    },
    /// A static library, a name for it that no other has, and the Rust module that calls it.
    Library {
        archive: Vec<u8>,
        name: String,
        module: String,
    },
}

impl Compilation {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

pub fn compile(options: &Options, library: &Library) -> Compilation {
    on_large_stack(|| {
        let mut compilation = Compilation::default();
        compilation.output = run_passes(options, library, &mut compilation);
        compilation
    })
}

fn run_passes(
    options: &Options,
    library: &Library,
    compilation: &mut Compilation,
) -> Option<Output> {
    let loaded = load::load(options, library, &mut compilation.diagnostics, &mut compilation.files);
    let Loaded { mut program, mut world, startup } =
        loaded.filter(|_| !compilation.has_errors())?;
    let exports = options
        .stop_at
        .is_embedded()
        .then(|| bindings::exports(&mut world, &compilation.files, &mut compilation.diagnostics));
    let mut roots = world.roots(&program, &startup);
    if exports.is_some() {
        // A host can call anything, and load more.
        roots.effects |= Effects::ANYTHING | Effects::LOADS_CODE;
    } else if !options.optimize {
        roots.effects |= Effects::ANYTHING;
    }
    verify::program(&program, "load");
    if options.optimize && options.specialize {
        compilation.report = specialize(&mut program, &mut world, &roots);
        verify::program(&program, "specialize");
    }
    match options.stop_at {
        Stage::Diagnostics => return None,
        Stage::Specialized => {
            return Some(Output::Text(load::to_prolog(&program, &mut world, &startup)));
        }
        _ => {}
    }
    let effects = options.optimize.then(|| Reachable::of(&program, &mut world, &roots).effects);
    normalize(&mut program, &mut world, effects);
    verify::program(&program, "normalize");

    let reachable = Reachable::of(&program, &mut world, &roots);
    let modules = library.modules_for(&reachable, &mut world);
    let entries: Vec<PredKey> = reachable.entries.iter().copied().collect();
    let hazards = Hazards::of(reachable.effects).with_floats_of(&program);
    let analysis = analysis_of(&program, &mut world, hazards);
    let procedures = procedures_of(&program, &entries, &analysis, options);
    compilation
        .diagnostics
        .extend(procedures.iter().filter_map(|(it, liveness)| limits::check(it, liveness)));
    let listing = match options.stop_at {
        _ if compilation.has_errors() => return None,
        Stage::Ir => {
            return Some(Output::Text(
                procedures.iter().map(|(it, _)| format!("{it}\n")).collect(),
            ));
        }
        Stage::Clif => Some(Listing::Clif),
        Stage::Assembly => Some(Listing::Assembly),
        _ => None,
    };

    let generator = Generator::new(options.optimize, listing);
    let mut code = generator.compile(&procedures, &analysis);
    if listing.is_some() {
        return Some(Output::Text(
            code.iter().map(|function| format!("{}\n", function.listing)).collect(),
        ));
    }
    code.extend(exports.is_none().then(|| generator.main()));
    let may_reload = reachable.effects.contains(Effects::LOADS_CODE);
    let keeps_clauses = |key| reachable.needs_clauses(key);
    let frozen = world.freeze_program(&program, keeps_clauses, may_reload, &startup);
    let object = |symbol: &str| {
        let code: Vec<&MachineCode> = code.iter().collect();
        let mut object = ObjectFile::new(&code, false, &analysis.atoms);
        object.add_image(ImageDescription {
            symbol,
            atoms: &frozen.atoms,
            index: library.index(),
            startup: &frozen.startup,
            assumptions: hazards.assumptions(),
            program: UnitDescription {
                name: plc_runtime::database::USER,
                state: &frozen.state,
                predicates: entries.clone(),
            },
            libraries: modules.compiled.iter().map(|module| module.name).collect(),
            interpreted: modules
                .interpreted
                .iter()
                .map(|module| (module.name, module.frozen))
                .collect(),
        });
        object.finish()
    };
    let program = object(Generator::IMAGE_SYMBOL);
    let libraries: Vec<_> = modules.compiled.iter().map(|module| module.object).collect();
    let Some(exports) = exports else { return Some(Output::Objects { program, libraries }) };

    let name = bindings::image_symbol(&program);
    let module = bindings::module(&exports, &name);
    if options.stop_at == Stage::Rust {
        return Some(Output::Text(module));
    }
    let archive = bindings::archive(&[&[&object(&name)[..]], &libraries[..]].concat());
    Some(Output::Library { archive, name, module })
}

pub(crate) fn analysis_of(program: &Program, world: &mut World, hazards: Hazards) -> Analysis {
    let called: FxHashSet<PredKey> = program.predicates.values().flat_map(callees).collect();
    let absent = || called.iter().copied().filter(|key| !program.predicates.contains_key(key));
    let outside = Outside {
        precompiled: absent().filter(|&key| world.is_precompiled(key)).collect(),
        undefined: absent().filter(|&key| world.kind(key) == Kind::Undefined).collect(),
    };
    analyze(program, hazards, AtomNumbers::assign(program, &mut world.machine.atoms), outside)
}

pub(crate) fn procedures_of(
    program: &Program,
    entries: &[PredKey],
    analysis: &Analysis,
    options: &Options,
) -> Vec<(Procedure, Liveness)> {
    let sweep = |mut procedure: Procedure| {
        let liveness = liveness::sweep(&mut procedure);
        (procedure, liveness)
    };
    let mut procedures = lower(program, entries, analysis, options);
    verify::procedures(&procedures, analysis, "lower");
    if options.optimize {
        procedures = infer(procedures, entries, options.assertions);
        verify::procedures(&procedures, analysis, "infer");
    }
    if options.assertions {
        procedures.iter_mut().for_each(|it| assertions::insert(it, analysis.hazards));
        verify::procedures(&procedures, analysis, "assertions");
    }
    procedures.into_iter().map(sweep).collect()
}
