//! Which other library modules a program must be linked with, if it is linked with one.

use std::collections::{BTreeMap, BTreeSet};

use plc_engine::database::{Library, ModuleKind};
use plc_term::Atom;

use crate::load::MachineEnvironment;
use crate::program::{Clause, Goal, Program, Symbol, Term};

/// The autoloaded modules that export each name.
pub fn exporters(
    libraries: &[Library],
    environment: &mut MachineEnvironment,
) -> BTreeMap<Symbol, Vec<Atom>> {
    let mut exporters: BTreeMap<Symbol, Vec<Atom>> = BTreeMap::new();
    for library in libraries.iter().filter(|library| library.is_autoloaded) {
        for export in exports_of(library.module, environment) {
            exporters.entry(environment.symbol(export)).or_default().push(library.module);
        }
    }
    exporters
}

fn exports_of(module: Atom, environment: &MachineEnvironment) -> Vec<Atom> {
    environment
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
pub fn needs_of(
    module: Symbol,
    program: &Program,
    exporters: &BTreeMap<Symbol, Vec<Atom>>,
    environment: &mut MachineEnvironment,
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
    needs.extend(modules.into_iter().map(|name| environment.atom(name)));
    let module = environment.atom(module);
    let database = &environment.machine.database;
    needs.extend(
        database.module(module).iter().flat_map(|it| it.imports.values()).map(|&(from, _)| from),
    );
    needs
        .into_iter()
        .filter(|&it| database.module(it).is_some_and(|module| module.kind != ModuleKind::User))
        .collect()
}
