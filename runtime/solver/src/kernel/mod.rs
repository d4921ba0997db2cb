//! The propagation kernel: variables, their domains, a queue of propagators and an undo log.
//!
//! It knows no constraint and nothing of Prolog. A [`Propagator`] watches variables for
//! [`Events`]; narrowing a domain queues its watchers; [`Space::propagate`] runs them until
//! nothing changes; [`Space::undo`] goes back to a checkpoint.

mod domain;
mod exact;
mod expr;
mod log;
mod narrow;
mod schedule;
#[cfg(test)]
mod tests;

pub use domain::{DENSE_SPAN, Domain, LIMIT, shifted};
pub use exact::Bound;
pub use expr::Expr;
pub use log::TrailedWord;
pub use schedule::{Events, Priority, Propagation, Propagator, PropagatorId, Status};

use super::set::Set;
use log::{Edit, Log};
use schedule::{Agenda, Watcher};

/// A variable of a [`Space`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

impl Var {
    /// The variable that every space starts with, fixed at 1.
    pub const ONE: Var = Var(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The constraints have no solution.
#[derive(Debug)]
pub struct Failure;

pub type Fallible<T = ()> = Result<T, Failure>;

/// Fails unless `condition` holds.
#[inline]
pub fn require(condition: bool) -> Fallible {
    if condition { Ok(()) } else { Err(Failure) }
}

/// What is known of a variable besides its domain.
struct Details {
    /// The variable that this one was unified with, or itself.
    alias: Var,
    /// How many constraints the program has stated on it.
    degree: u32,
    /// The last epoch in which a large domain was logged, and its changes in that epoch.
    logged: u64,
    changes: u32,
}

/// A constraint problem in some state of being solved.
pub struct Space {
    domains: Vec<Domain>,
    watchers: Vec<Vec<Watcher>>,
    details: Vec<Details>,
    /// Words that are restored on backtracking: bit sets of domains, and propagators' state.
    words: Vec<u64>,
    /// The domains that are too large or too sparse for bit sets.
    sets: Vec<Set>,
    /// A propagator is out of its slot while it runs.
    propagators: Vec<Option<Box<dyn Propagator>>>,
    agenda: Agenda,
    log: Log,
    /// Set along with a failure that only means that a number was too large to compute.
    pub exhausted: bool,
}

impl Default for Space {
    fn default() -> Space {
        let mut space = Space {
            domains: Vec::new(),
            watchers: Vec::new(),
            details: Vec::new(),
            words: Vec::new(),
            sets: Vec::new(),
            propagators: Vec::new(),
            agenda: Agenda::default(),
            log: Log::default(),
            exhausted: false,
        };
        space.new_var(1, 1);
        space
    }
}

impl Space {
    /// A variable in `min..=max`, which is not empty and lies within [`LIMIT`].
    pub fn new_var(&mut self, min: i64, max: i64) -> Var {
        let var = Var(self.domains.len() as u32);
        self.domains.push(Domain::interval(var, min, max));
        self.details.push(Details { alias: var, degree: 0, logged: 0, changes: 0 });
        // Lists outlive their variables, so that a search that posts constraints reuses them.
        if self.watchers.len() == var.index() {
            self.watchers.push(Vec::new());
        }
        var
    }

    pub fn var_count(&self) -> usize {
        self.domains.len()
    }

    /// The variable that stands for all that `x` was unified with.
    #[inline]
    pub fn representative(&self, mut x: Var) -> Var {
        while self.details[x.index()].alias != x {
            x = self.details[x.index()].alias;
        }
        x
    }

    /// Lets `survivor` stand for `x` from now on, and has the propagators of `x` restate
    /// themselves. The caller keeps the two domains equal, for those that do not.
    pub fn alias(&mut self, x: Var, survivor: Var) -> Fallible {
        self.details[x.index()].alias = survivor;
        self.log.edits.push(Edit::Alias(x));
        self.add_degree(survivor, self.degree(x));
        self.restate_watchers(x)
    }

    #[inline]
    pub fn degree(&self, x: Var) -> u32 {
        self.details[x.index()].degree
    }

    pub fn add_degree(&mut self, x: Var, constraints: u32) {
        self.details[x.index()].degree += constraints;
        self.log.edits.push(Edit::Degree(x, constraints));
    }

    /// Roughly the bytes in use.
    pub fn footprint(&self) -> usize {
        128 * (self.domains.len() + self.propagators.len() + self.sets.len())
            + 8 * self.words.len()
            + self.log.footprint()
    }
}
