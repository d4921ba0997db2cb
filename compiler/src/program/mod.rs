//! The tree that the front passes share: predicates whose clauses still print as Prolog.

mod environment;
mod goal;
mod operators;
mod print;
mod symbol;
mod term;

use std::collections::BTreeMap;
use std::fmt;

pub use environment::{Environment, Inlining, Kind, MetaArgument};
pub use goal::{CALLS_ONLY, Goal, Inlined, is_control};
pub use operators::{Fixity, Operator};
pub use symbol::Symbol;
pub use term::{Float, Term, Var};

/// The static predicates to compile.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub predicates: BTreeMap<PredKey, Predicate>,
}

impl Program {
    /// Adds a predicate, in place of any other with its key.
    pub fn insert(&mut self, predicate: Predicate) {
        self.predicates.insert(predicate.key, predicate);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    pub key: PredKey,
    pub clauses: Vec<Clause>,
}

impl Predicate {
    pub fn size(&self) -> usize {
        self.clauses.iter().map(Clause::size).sum()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub head: Vec<Term>,
    pub body: Goal,
    /// Every variable of the clause has a number below this.
    pub variables: u32,
    pub location: Location,
}

impl Clause {
    /// A clause whose variables are numbered afresh, from 0, in order of appearance.
    pub fn renumbered(head: &[Term], body: &Goal, location: Location) -> Clause {
        let mut numbers = rustc_hash::FxHashMap::default();
        let mut rename = |var: Var| {
            let next = Var(numbers.len() as u32);
            Term::Var(*numbers.entry(var).or_insert(next))
        };
        let head = head.iter().map(|term| term.substitute(&mut rename)).collect();
        let body = body.map_terms(&mut |term| term.substitute(&mut rename));
        Clause { head, body, variables: numbers.len() as u32, location }
    }

    /// In goals and subterms.
    pub fn size(&self) -> usize {
        let mut size = self.body.subgoals().count();
        self.for_each_term(&mut |term| size += term.subterms().count());
        size
    }

    /// Visits the arguments of the head, then those of each goal.
    pub fn for_each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.head.iter().for_each(&mut *visit);
        self.body.for_each_term(visit);
    }
}

/// A predicate's identity: the module is the one that defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PredKey {
    pub module: Symbol,
    pub name: Symbol,
    pub arity: usize,
}

impl PredKey {
    pub fn new(module: &str, name: &str, arity: usize) -> PredKey {
        PredKey { module: Symbol::new(module), name: Symbol::new(name), arity }
    }

    pub fn is(self, module: &str, name: &str, arity: usize) -> bool {
        self.arity == arity && self.name == name && self.module == module
    }
}

impl fmt::Display for PredKey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.module != "user" {
            write!(f, "{}:", Term::Atom(self.module))?;
        }
        write!(f, "{}/{}", Term::Atom(self.name), self.arity)
    }
}

/// A clause of the source. What the passes derive from it keeps its location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    pub file: Symbol,
    pub line: u32,
    pub predicate: PredKey,
}

impl Location {
    /// For a predicate that has no source.
    pub fn nowhere(predicate: PredKey) -> Location {
        Location { file: "".into(), line: 0, predicate }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}
