//! Facts about the whole program that lowering relies on. Nothing here changes the program.

mod atoms;
mod call_graph;
mod goals;
mod returns;
mod vocabulary;

use plc_runtime::machine::{Builtin, BuiltinId, Implementation};
use plc_runtime::term::Functor;
use rustc_hash::{FxHashMap, FxHashSet};

pub use atoms::AtomNumbers;
pub use call_graph::{CallGraph, callees};
pub use vocabulary::Vocabulary;

use crate::program::{PredKey, Program, Term};

/// What the code may not assume.
#[derive(Clone, Copy, Debug)]
pub struct Hazards {
    /// A variable may have attributes.
    pub wakes: bool,
    /// Those are likely to be the constraint solver's.
    pub solver: bool,
    /// A term may be changed in place, so each evaluation of a constant must make a new one.
    pub mutation: bool,
    /// Such a change may outlast backtracking, so it matters when a term is made.
    pub lasting_mutation: bool,
    /// Floats are likely enough to be worth inline code.
    pub floats: bool,
}

/// What has become of the predicates that a program calls but does not hold.
pub struct Outside {
    /// The library has code for these.
    pub precompiled: FxHashSet<PredKey>,
    pub undefined: FxHashSet<PredKey>,
}

pub struct Analysis {
    pub graph: CallGraph,
    pub hazards: Hazards,
    pub atoms: AtomNumbers,
    outside: Outside,
    returnable: FxHashMap<PredKey, Vec<bool>>,
}

/// How a call reaches its predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Linkage {
    Local,
    Library,
    Builtin(BuiltinId),
    Control(BuiltinId),
    Named,
}

pub fn analyze(
    program: &Program,
    hazards: Hazards,
    atoms: AtomNumbers,
    outside: Outside,
) -> Analysis {
    let graph = CallGraph::of(program);
    let returnable = returns::returnable_arguments(program, &graph);
    Analysis { graph, hazards, atoms, outside, returnable }
}

impl Analysis {
    pub fn linkage(&self, key: PredKey) -> Linkage {
        if self.returnable.contains_key(&key) {
            return Linkage::Local;
        }
        let builtin =
            (key.module == "system").then(|| Functor::new(self.atoms.get(key.name), key.arity));
        match builtin.and_then(Builtin::find) {
            Some(id) if matches!(id.get().implementation, Implementation::Det(_)) => {
                Linkage::Builtin(id)
            }
            Some(id) => Linkage::Control(id),
            _ if self.outside.precompiled.contains(&key) => Linkage::Library,
            _ => Linkage::Named,
        }
    }

    pub fn is_undefined(&self, key: PredKey) -> bool {
        self.outside.undefined.contains(&key)
    }

    /// Whether every evaluation of a ground term can give the same static data. The specializer
    /// brings the library's own mutable terms into a program, and those have the library's words
    /// for names.
    pub fn can_share(&self, constant: &Term) -> bool {
        let is_librarys = |term: &Term| match term {
            Term::Compound(name, _) => name.as_str().len() > 2 && self.atoms.is_librarys(*name),
            _ => false,
        };
        !self.hazards.mutation && !constant.subterms().any(is_librarys)
    }

    /// Whether giving that argument back in a register keeps the predicate's loops as loops.
    pub fn is_returnable(&self, key: PredKey, position: usize) -> bool {
        self.returnable.get(&key).is_some_and(|positions| positions[position])
    }
}
