//! Modules, predicates and their clauses, as data. Nothing here needs a machine.

mod bodies;
pub(crate) mod bytecode;
pub mod bytes;
mod clause;
mod control;
mod frozen;
mod index;
mod key;
mod key_map;
mod predicate;
mod qualification;
mod search;
mod standard;
mod table;
mod visibility;

use rustc_hash::FxHashMap;

use bodies::Bodies;
use frozen::FrozenUnit;
use plc_term::{Atom, AtomMarks, CompactSort, Functor};

pub use clause::{Clause, Origin};
pub use control::{Control, is_control};
pub use frozen::Kept;
pub use index::{Place, Slot};
pub use predicate::{
    Library, Module, ModuleKind, Predicate, PredicateId, SourceClause, is_meta_argument,
};
pub use qualification::{innermost, qualify, strip_module};
pub(crate) use search::Search;
pub use standard::{is_hook, is_standard};
pub use visibility::{BuiltinId, Definition};

/// The module of a program's own code, unless it names another.
pub const USER: Atom = atom!("user");

/// The module that built-ins appear to be in.
pub const SYSTEM: Atom = atom!("system");

/// Every module and predicate of a machine.
#[derive(Default)]
pub struct Database {
    pub(crate) predicates: Vec<Predicate>,
    ids: FxHashMap<(Atom, Functor), PredicateId>,
    pub(crate) modules: FxHashMap<Atom, Module>,
    /// What calls have resolved to, since the last change that could affect that.
    pub(crate) resolved: FxHashMap<(Atom, Functor), Definition>,
    /// The searches that have left choice points, oldest first.
    pub(crate) searches: Vec<Search>,
    /// Frozen state whose predicates are thawed one by one, when first looked up.
    units: Vec<FrozenUnit>,
    /// Batches of clauses that the source gives after a directive that waits for start-up.
    pub withheld: Vec<Vec<(PredicateId, Clause)>>,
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
    pub fn known(&self) -> impl Iterator<Item = PredicateId> + use<> {
        (0..self.predicates.len() as u32).map(PredicateId)
    }

    pub(crate) fn insert(&mut self, predicate: Predicate) -> PredicateId {
        let id = PredicateId(self.predicates.len() as u32);
        self.ids.insert((predicate.module, predicate.functor), id);
        self.predicates.push(predicate);
        id
    }

    pub fn set_defined(&mut self, id: PredicateId, is_defined: bool) {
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
    pub fn module_mut(&mut self, name: Atom) -> &mut Module {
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
