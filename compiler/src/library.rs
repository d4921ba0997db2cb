//! The standard library, compiled once when plc is built and carried inside it.
//!
//! Each module is an object file of its own, so that a program links only those it can reach. Its
//! clauses are kept too, for directives to run and for the optimiser to look into.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use plc_runtime::database::ModuleKind;
use plc_runtime::load::Libraries;
use plc_runtime::machine::Machine;
use plc_runtime::term::{Atom, FixedAtoms};

use crate::Diagnostic;
use crate::analyze::{Hazards, Vocabulary};
use crate::codegen::{Generator, ObjectFile, UnitDescription};
use crate::load::{World, load_library};
use crate::normalize::normalize;
use crate::pipeline::{analysis_of, on_large_stack, procedures_of};
use crate::program::{Goal, Program, Symbol, Term};

/// Library code cannot know what the program will do. It names every term that it changes for good.
const HAZARDS: Hazards =
    Hazards { wakes: true, solver: false, mutation: true, lasting_mutation: false, floats: false };

/// What the runtime calls by name, whatever the program does.
const ALWAYS_LINKED: &str = "$messages";

pub struct Library {
    /// Absent if the library is read from its sources, and has no code.
    atoms: Option<&'static [u8]>,
    index: &'static [u8],
    modules: Vec<Module>,
}

pub struct Module {
    pub name: Atom,
    pub object: &'static [u8],
    /// Its state with every clause kept.
    pub frozen: &'static [u8],
    /// The names that make a program need it.
    exports: Vec<Atom>,
    /// The modules that it needs in turn.
    needs: Vec<Atom>,
}

/// What a program is linked with.
pub struct Selection<'l> {
    pub compiled: Vec<&'l Module>,
    /// Those that only an error message, or a name made at run time, can lead to. Their clauses
    /// take a tenth of the room of their code.
    pub interpreted: Vec<&'l Module>,
}

impl Library {
    /// Enough for every stage before linking, with no need to compile the library first.
    pub fn from_sources() -> Library {
        Library { atoms: None, index: &[], modules: Vec::new() }
    }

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

    pub fn decode(mut bytes: &'static [u8]) -> Library {
        let mut sections = std::iter::from_fn(|| {
            let (length, rest) = bytes.split_first_chunk::<4>()?;
            let (section, rest) = rest.split_at(u32::from_le_bytes(*length) as usize);
            bytes = rest;
            Some(section)
        });
        let (atoms, index) = (sections.next(), sections.next().unwrap_or_default());
        let atom_list = |bytes: &[u8]| {
            bytes.as_chunks().0.iter().map(|&it| Atom(u32::from_le_bytes(it))).collect::<Vec<_>>()
        };
        let module = |&[name, object, frozen, exports, needs]: &[&'static [u8]; 5]| Module {
            name: atom_list(name)[0],
            object,
            frozen,
            exports: atom_list(exports),
            needs: atom_list(needs),
        };
        Library {
            atoms,
            index,
            modules: sections.collect::<Vec<_>>().as_chunks().0.iter().map(module).collect(),
        }
    }

    pub fn index(&self) -> &'static [u8] {
        self.index
    }

    fn fixed_atoms(&self) -> FixedAtoms {
        self.atoms.map_or_else(FixedAtoms::of_runtime, FixedAtoms::decode)
    }

    /// Whether the runtime or the library mentions an atom.
    pub fn has_atom(&self, atom: Atom) -> bool {
        (atom.0 as usize) < self.fixed_atoms().count()
    }

    /// A machine that interprets the library.
    pub fn new_machine(&self) -> io::Result<Box<Machine>> {
        let mut machine = Machine::new(self.fixed_atoms())?;
        machine.loader.libraries = match self.atoms {
            Some(_) => Libraries::from_frozen(
                self.index,
                self.modules.iter().map(|it| (it.name, it.frozen)).collect(),
            ),
            None => Libraries::from_sources(plc_stdlib::SOURCES),
        };
        Ok(machine)
    }

    /// The modules that a program can reach.
    pub fn modules_for(&self, vocabulary: &Vocabulary, world: &mut World) -> Selection<'_> {
        let autoloaded: BTreeSet<Atom> =
            world.machine.libraries().filter(|it| it.is_autoloaded).map(|it| it.module).collect();
        let (mut named, mut possible) = (Vec::new(), Vec::new());
        for module in &self.modules {
            let name = world.symbol(module.name);
            let is_visible = autoloaded.contains(&module.name)
                || world.machine.database.module(module.name).is_some();
            let exports: Vec<Symbol> =
                module.exports.iter().filter(|_| is_visible).map(|&it| world.symbol(it)).collect();
            let has_hooks = name == "$attributes" && vocabulary.hazards().wakes;
            if has_hooks
                || vocabulary.loads_code()
                || exports.iter().chain([&name]).any(|&it| vocabulary.mentions(it))
            {
                named.push(module.name);
            } else if name == ALWAYS_LINKED
                || exports.iter().any(|&export| vocabulary.may_call(export))
            {
                possible.push(module.name);
            }
        }
        let (compiled, reachable) = (self.with_needs(named), self.with_needs(possible));
        let (compiled, others): (Vec<_>, Vec<_>) =
            self.modules.iter().partition(|it| compiled.contains(&it.name));
        Selection {
            compiled,
            interpreted: others.into_iter().filter(|it| reachable.contains(&it.name)).collect(),
        }
    }

    fn with_needs(&self, mut pending: Vec<Atom>) -> BTreeSet<Atom> {
        let mut reached = BTreeSet::new();
        while let Some(name) = pending.pop() {
            let module = self
                .modules
                .iter()
                .find(|module| module.name == name)
                .filter(|_| reached.insert(name));
            pending.extend(module.iter().flat_map(|module| &module.needs));
        }
        reached
    }
}

fn compile(mut program: Program, mut world: World) -> Vec<u8> {
    let libraries: Vec<_> = world.machine.libraries().collect();
    let sources: Vec<_> = libraries
        .iter()
        .map(|library| world.machine.freeze_library(library.module, |_| true))
        .collect();
    let mut exporters: BTreeMap<Symbol, Vec<Atom>> = BTreeMap::new();
    for library in libraries.iter().filter(|library| library.is_autoloaded) {
        for export in exports_of(library.module, &world) {
            exporters.entry(world.symbol(export)).or_default().push(library.module);
        }
    }

    normalize(&mut program, &mut world, true);
    let compiled = world.declare(&program);
    let entries: Vec<_> = program.predicates.keys().copied().collect();
    let analysis = analysis_of(&program, &mut world, HAZARDS);
    let code = Generator::new(true, None)
        .compile(&procedures_of(&program, &entries, &analysis, true), &analysis);

    let mut sections = vec![Vec::new(), world.machine.freeze_library_index().to_vec()];
    for (library, source) in libraries.iter().zip(sources) {
        let name = world.symbol(library.module);
        let functions: Vec<_> =
            code.iter().filter(|it| it.predicate().is_some_and(|key| key.module == name)).collect();
        let state = world.machine.freeze_library(library.module, |id| !compiled.contains(&id));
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
        let exports = exports_of(library.module, &world);
        sections.extend([
            atom_list(vec![library.module]),
            object.finish(),
            source,
            atom_list(exports),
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

/// The library modules that a module calls, imports from, or might call through a goal in a term.
fn needs_of(
    module: Symbol,
    program: &Program,
    exporters: &BTreeMap<Symbol, Vec<Atom>>,
    world: &mut World,
) -> Vec<Atom> {
    let (mut modules, mut needs) = (BTreeSet::new(), BTreeSet::new());
    let predicates = program.predicates.values().filter(|predicate| predicate.key.module == module);
    for clause in predicates.flat_map(|predicate| &predicate.clauses) {
        for goal in clause.body.subgoals() {
            if let Goal::Call(key, _) = goal {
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
