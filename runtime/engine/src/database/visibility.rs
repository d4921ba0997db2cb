//! What a name can refer to, and the modules that another one sees.

use super::{Database, PredicateId, SYSTEM, USER};
use plc_term::{Atom, Functor};

/// A built-in's place among all of them, which is how compiled code names it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct BuiltinId(pub u32);

/// What a call refers to.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Definition {
    /// A control construct, `call/N` or `context_module/1`: part of the interpreter itself.
    Control,
    Builtin(BuiltinId),
    Predicate(PredicateId),
}

impl Database {
    pub(crate) fn import(&self, module: Atom, functor: Functor) -> Option<(Atom, Functor)> {
        self.module(module)?.imports.get(&functor).copied()
    }

    /// Whether `module` has the program's predicate `id` under this name only through its parent.
    pub fn inherits(&self, module: Atom, functor: Functor, id: PredicateId) -> bool {
        self[id].module != module
            && !self[id].is_library
            && self.parent(module).is_some()
            && self.import(module, functor).is_none()
    }

    /// The module that another falls back on: `user`, unless it is a library or a section.
    pub fn parent(&self, module: Atom) -> Option<Atom> {
        let has_parent = module != USER && module != SYSTEM && !self.is_library(module);
        has_parent.then(|| self.module(module).and_then(|it| it.outer).unwrap_or(USER))
    }

    /// A module, its parent, and so on.
    pub fn lineage(&self, module: Atom) -> impl Iterator<Item = Atom> {
        std::iter::successors(Some(module), |&it| self.parent(it))
    }
}
