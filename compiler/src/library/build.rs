//! Compiles the standard library, when plc is built.

use std::collections::{BTreeMap, BTreeSet};

use plc_runtime::database::{Kept, ModuleKind};
use plc_runtime::term::Atom;

use super::Library;
use crate::analyze::Hazards;
use crate::codegen::{Generator, ObjectFile, UnitDescription};
use crate::effects::Effects;
use crate::load::{World, load_library};
use crate::normalize::normalize;
use crate::pipeline::{analysis_of, procedures_of};
use crate::program::{Clause, Goal, Program, Symbol, Term};
use crate::stack::on_large_stack;
use crate::{Diagnostic, Options, verify};

impl Library {
    /// Compiles the library into the bytes that [`Library::decode`] takes.
    pub fn build() -> Result<Vec<u8>, Vec<Diagnostic>> {
        on_large_stack(|| {
            let machine = Library::from_sources().new_machine();
            let (program, world) = load_library(
                machine.map_err(|cause| vec![Diagnostic::error("memory", cause.to_string())])?,
            )?;
            Ok(compile(program, world))
        })
    }
}

fn compile(mut program: Program, mut world: World) -> Vec<u8> {
    let libraries: Vec<_> = world.machine.libraries().collect();
    let sources: Vec<_> = libraries
        .iter()
        .map(|library| world.machine.freeze_library(library.module, |_| Kept::Clauses))
        .collect();
    let mut exporters: BTreeMap<Symbol, Vec<Atom>> = BTreeMap::new();
    for library in libraries.iter().filter(|library| library.is_autoloaded) {
        for export in exports_of(library.module, &world) {
            exporters.entry(world.symbol(export)).or_default().push(library.module);
        }
    }

    // Library code cannot know what the program will do.
    let effects = Effects::ANYTHING;
    normalize(&mut program, &mut world, Some(effects));
    verify::program(&program, "normalize");
    let compiled = world.declare(&program);
    let entries: Vec<_> = program.predicates.keys().copied().collect();
    let analysis = analysis_of(&program, &mut world, Hazards::of(effects));
    let code = Generator::new(true, None)
        .compile(&procedures_of(&program, &entries, &analysis, &Options::default()), &analysis);

    let mut sections = vec![Vec::new(), world.machine.freeze_library_index().to_vec()];
    for (library, source) in libraries.iter().zip(sources) {
        let name = world.symbol(library.module);
        let functions: Vec<_> =
            code.iter().filter(|it| it.predicate().is_some_and(|key| key.module == name)).collect();
        let kept = |id| if compiled.contains(&id) { Kept::Nothing } else { Kept::Clauses };
        let state = world.machine.freeze_library(library.module, kept);
        let predicates = entries.iter().copied().filter(|key| key.module == name).collect();
        let mut object = ObjectFile::new(&functions, true, &analysis.atoms);
        object.add_library_unit(&UnitDescription {
            name: library.module,
            state: &state,
            predicates,
        });

        let needs = needs_of(name, &program, &exporters, &mut world);
        let atom_list =
            |atoms: Vec<Atom>| atoms.into_iter().flat_map(|atom| atom.0.to_le_bytes()).collect();
        sections.extend([
            atom_list(vec![library.module]),
            object.finish(),
            source,
            atom_list(needs),
        ]);
    }
    sections[0] = world.machine.atoms.freeze();
    sections
        .into_iter()
        .flat_map(|section| (section.len() as u32).to_le_bytes().into_iter().chain(section))
        .collect()
}

fn exports_of(module: Atom, world: &World) -> Vec<Atom> {
    world
        .machine
        .database
        .module(module)
        .iter()
        .flat_map(|it| &it.exports)
        .map(|functor| functor.name())
        .collect()
}

fn clauses_of(module: Symbol, program: &Program) -> impl Iterator<Item = &Clause> {
    let predicates = program.predicates.values().filter(move |it| it.key.module == module);
    predicates.flat_map(|predicate| &predicate.clauses)
}

/// The library modules that a module calls, imports from, or might call through a goal in a term.
fn needs_of(
    module: Symbol,
    program: &Program,
    exporters: &BTreeMap<Symbol, Vec<Atom>>,
    world: &mut World,
) -> Vec<Atom> {
    let (mut modules, mut needs) = (BTreeSet::new(), BTreeSet::new());
    for clause in clauses_of(module, program) {
        for goal in clause.body.subgoals() {
            if let Goal::Call(key, ..) = goal {
                modules.insert(key.module);
            }
        }
        clause.for_each_term(&mut |term| {
            for [qualifier, goal] in term.subterms().filter_map(|part| part.arguments_of(":")) {
                modules.extend(qualifier.as_callable().map(|(name, _)| name));
                let names = goal.subterms().filter_map(Term::as_callable);
                needs.extend(names.filter_map(|(name, _)| exporters.get(&name)).flatten());
            }
        });
    }
    needs.extend(modules.into_iter().map(|name| world.atom(name)));
    let module = world.atom(module);
    let database = &world.machine.database;
    needs.extend(
        database.module(module).iter().flat_map(|it| it.imports.values()).map(|&(from, _)| from),
    );
    needs
        .into_iter()
        .filter(|&it| database.module(it).is_some_and(|module| module.kind != ModuleKind::User))
        .collect()
}
