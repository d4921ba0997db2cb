//! What evaluation leaves, and the passes that tidy it and turn it back into clauses.

pub mod code;
mod copies;
mod dead;
mod lower;

pub use dead::drop_unused_definitions;

use crate::program::{Location, PredKey, Program, Symbol, Term};
use code::Block;

#[derive(Default)]
pub struct Residual {
    pub versions: Vec<Version>,
    pub rewrites: Vec<Rewrite>,
}

/// A predicate specialized to what is known of its arguments and of the store.
pub struct Version {
    pub original: PredKey,
    /// Where it will live: the module of the clause that first needed it.
    pub module: Symbol,
    pub location: Location,
    pub inputs: usize,
    /// The final values of the state that it threads. The caller passes new variables for them.
    pub outputs: usize,
    pub clauses: Vec<ResidualClause>,
}

/// The new form of a clause of the program.
pub struct Rewrite {
    pub key: PredKey,
    pub index: usize,
    pub clause: ResidualClause,
}

pub struct ResidualClause {
    pub head: Vec<Term>,
    pub body: Block,
    pub location: Location,
}

impl Residual {
    pub fn install(mut self, program: &mut Program) {
        dead::drop_unused_arguments(&mut self);
        self.clauses_mut().for_each(copies::remove_copies);
        lower::lower(self, program);
    }

    fn clauses_mut(&mut self) -> impl Iterator<Item = &mut ResidualClause> {
        let of_versions = self.versions.iter_mut().flat_map(|version| &mut version.clauses);
        of_versions.chain(self.rewrites.iter_mut().map(|rewrite| &mut rewrite.clause))
    }
}

impl ResidualClause {
    fn occurrences(&self) -> rustc_hash::FxHashMap<crate::program::Var, usize> {
        code::count(self.head.iter().flat_map(Term::variables).chain(code::variables(&self.body)))
    }
}
