//! All that the engine asks of the layers above it.

use super::{Exception, Machine, Outcome};
use crate::database::Library;
use plc_term::{Atom, Functor, Term};

#[derive(Clone, Copy)]
pub struct Upcalls {
    pub solver: &'static dyn Solver,
    pub libraries: &'static dyn Autoloader,
    pub arithmetic: &'static dyn Evaluator,
    /// Writes to `user_error`.
    pub write_error: fn(&mut Machine, &str) -> Result<(), Exception>,
}

/// The owner of the solver's slot in attributed variables, and of its marks on the trail.
pub trait Solver {
    /// A variable with constraints, posted or dormant, has been bound.
    fn bound(&self, m: &mut Machine, variable: Term) -> Outcome;

    /// Backtracking has passed the trail's entry for `mark`.
    fn undo(&self, m: &mut Machine, mark: usize);

    /// The goals that state the constraints on a term's variables.
    fn export(&self, m: &mut Machine, term: Term) -> Term;

    /// Posts a copy of those goals.
    fn import(&self, m: &mut Machine, goals: Term) -> Outcome;

    /// Leaves a copy of those goals with its variables, to be posted when one is first used.
    fn make_dormant(&self, m: &mut Machine, goals: Term);
}

/// Finds plc's own libraries when a name is resolved.
pub trait Autoloader {
    /// Loads the library that defines `module`, if there is one. It preserves `args`.
    fn load(&self, m: &mut Machine, module: Atom);

    fn exporter(&self, m: &mut Machine, functor: Functor) -> Option<Library>;

    /// Whether the file being loaded is one of them.
    fn is_loading(&self, m: &Machine) -> bool;
}

/// The arithmetic that compiled code gives up on. A formula's leaves are in `args`.
pub trait Evaluator {
    fn evaluate(&self, m: &mut Machine, formula: &[u64]) -> Result<Term, Exception>;

    /// Orders two formulas in a row, for the comparison of that `name`.
    fn compare(
        &self,
        m: &mut Machine,
        formulas: &[u64],
        name: Atom,
    ) -> Result<Option<std::cmp::Ordering>, Exception>;
}
