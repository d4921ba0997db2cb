//! Modules, predicates and their clauses.

mod clause;
mod declare;
mod frozen;
mod index;
mod inspect;
mod key;
mod key_map;
mod modify;
mod predicate;
mod resolve;
mod retrieve;
mod search;
mod single_sided;
mod standard;
mod table;
pub(crate) mod template;

use rustc_hash::FxHashMap;

pub(crate) use clause::Clause;
pub use clause::Origin;
pub(crate) use declare::{for_each_item, parse_indicator};
pub(crate) use frozen::FrozenUnit;
pub use frozen::Kept;
pub(crate) use index::{Place, Slot};
pub(crate) use modify::ClauseParts;
pub use predicate::{Module, ModuleKind, Predicate, PredicateId, SourceClause, is_meta_argument};
pub(crate) use resolve::innermost;
pub use resolve::{Definition, strip_module};
pub use standard::is_hook;
pub(crate) use standard::is_standard;

use crate::compact_sort::CompactSort;
use crate::interpreter::Bodies;
use crate::machine::Builtin;
use crate::term::{Atom, AtomMarks, Functor};

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    declare::BUILTINS,
    inspect::BUILTINS,
    modify::BUILTINS,
    resolve::BUILTINS,
    retrieve::BUILTINS,
];

/// The module of a program's own code, unless it names another.
pub const USER: Atom = atom!("user");

/// The module that built-ins appear to be in.
pub const SYSTEM: Atom = atom!("system");

/// Every module and predicate of a machine.
#[derive(Default)]
pub struct Database {
    predicates: Vec<Predicate>,
    ids: FxHashMap<(Atom, Functor), PredicateId>,
    modules: FxHashMap<Atom, Module>,
    /// What calls have resolved to, since the last change that could affect that.
    resolved: FxHashMap<(Atom, Functor), Definition>,
    /// The searches that have left choice points, oldest first.
    searches: Vec<search::Search>,
    /// Frozen state whose predicates are thawed one by one, when first looked up.
    units: Vec<FrozenUnit>,
    /// Batches of clauses that the source gives after a directive that waits for start-up.
    pub(crate) withheld: Vec<Vec<(PredicateId, Clause)>>,
    pub(crate) bodies: Bodies,
}

impl std::ops::Index<PredicateId> for Database {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl std::ops::IndexMut<PredicateId> for Database {
    #[inline(always)]
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.predicates[id.0 as usize]
    }
}

impl Database {
    /// The predicate of that very module, if anything has been said of it.
    #[inline]
    pub fn find(&mut self, module: Atom, functor: Functor) -> Option<PredicateId> {
        self.ids.get(&(module, functor)).copied().or_else(|| self.thaw_predicate(module, functor))
    }

    /// Like [`Database::find`], but not one that has only been exported or given a meta-declaration.
    #[inline]
    pub fn find_defined(&mut self, module: Atom, functor: Functor) -> Option<PredicateId> {
        self.find(module, functor).filter(|&id| self[id].is_defined)
    }

    /// Every defined predicate of the modules that have been loaded, in the order of the source.
    pub fn defined(&mut self) -> Vec<PredicateId> {
        self.thaw_all_predicates();
        let mut ids: Vec<_> = self.known().filter(|&id| self[id].is_defined).collect();
        ids.compact_sort_by_key(|&id| self[id].origin.map(|origin| (origin.file, origin.start)));
        ids
    }

    /// Every predicate that has been looked up, declared or defined.
    pub(crate) fn known(&self) -> impl Iterator<Item = PredicateId> + use<> {
        (0..self.predicates.len() as u32).map(PredicateId)
    }

    fn insert(&mut self, predicate: Predicate) -> PredicateId {
        let id = PredicateId(self.predicates.len() as u32);
        self.ids.insert((predicate.module, predicate.functor), id);
        self.predicates.push(predicate);
        id
    }

    pub(crate) fn set_defined(&mut self, id: PredicateId, is_defined: bool) {
        if std::mem::replace(&mut self[id].is_defined, is_defined) != is_defined {
            self.resolved.clear();
        }
    }

    /// A module that has been loaded or otherwise made.
    pub fn module(&self, name: Atom) -> Option<&Module> {
        self.modules.get(&name)
    }

    /// The names of all modules, in a stable order.
    pub fn module_names(&self) -> Vec<Atom> {
        let mut names: Vec<Atom> = self.modules.keys().copied().chain([USER, SYSTEM]).collect();
        names.compact_sort();
        names.dedup();
        names
    }

    /// The module, made if need be, to change what it imports or exports.
    pub(crate) fn module_mut(&mut self, name: Atom) -> &mut Module {
        self.resolved.clear();
        self.modules.entry(name).or_default()
    }

    /// Whether the module is one of those that come with plc.
    pub fn is_library(&self, module: Atom) -> bool {
        self.module(module).is_some_and(|module| module.kind != ModuleKind::User)
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for predicate in &self.predicates {
            marks.atom(predicate.functor.name());
            predicate.worker.into_iter().for_each(|name| marks.atom(name));
            predicate.clauses.stored().for_each(|clause| marks.words(clause.template().0));
        }
        for (&name, module) in &self.modules {
            marks.atom(name);
            module.mark_atoms(marks);
        }
        self.bodies.mark_atoms(marks);
    }
}
