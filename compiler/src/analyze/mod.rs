//! Facts about the whole program that lowering relies on. Nothing here changes the program.

mod atoms;
mod call_graph;
mod hazards;
mod returns;

use plc_engine::database::BuiltinId;
use plc_engine::machine::Implementation;
use plc_services::builtin_table;
use plc_term::Functor;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::{PredKey, Program};

pub use atoms::AtomNumbers;
pub use call_graph::{CallGraph, callees};
pub use hazards::Hazards;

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
        match builtin.and_then(|functor| builtin_table().find(functor)) {
            Some(id)
                if matches!(builtin_table().get(id).implementation, Implementation::Det(_)) =>
            {
                Linkage::Builtin(id)
            }
            Some(id) => Linkage::Control(id),
            _ if self.is_in_library(key) => Linkage::Library,
            _ => Linkage::Named,
        }
    }

    /// A line for each predicate: whether it is recursive, and `r` for each returnable argument.
    pub fn describe(&self, program: &Program) -> String {
        let line = |&key: &PredKey| {
            let letter = |position| if self.is_returnable(key, position) { 'r' } else { '?' };
            let arguments: String = (0..key.arity).map(letter).collect();
            let recursion = if self.graph.is_recursive(key) { " recursive" } else { "" };
            format!("{key}[{arguments}]{recursion}\n")
        };
        program.predicates.keys().map(line).collect()
    }

    pub fn is_in_library(&self, key: PredKey) -> bool {
        self.outside.precompiled.contains(&key)
    }

    pub fn is_undefined(&self, key: PredKey) -> bool {
        self.outside.undefined.contains(&key)
    }

    /// Whether giving that argument back in a register keeps the predicate's loops as loops.
    pub fn is_returnable(&self, key: PredKey, position: usize) -> bool {
        self.returnable.get(&key).is_some_and(|positions| positions[position])
    }
}
