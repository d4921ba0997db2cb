//! `library(clpfd)` on top of the solver.
//!
//! `interface` reads goals, writes residual ones and offers the primitives of the search, which is
//! in Prolog. `store` keeps the solver in step with the machine. A constrained Prolog variable is an
//! attributed one that holds its index in the solver.

mod interface;
mod store;

use plc_engine::machine::{Machine, Outcome, Solver};
use plc_term::Term;

pub(crate) use interface::BUILTINS;
pub(crate) use store::FD;

pub(crate) struct Clpfd;

impl Solver for Clpfd {
    fn bound(&self, m: &mut Machine, variable: Term) -> Outcome {
        match variable.solver_index() {
            Some(index) => Ok(interface::enforce_dormant(m, variable.deref())?
                && store::bound(m, index, variable.deref())?),
            None => interface::enforce_dormant(m, variable),
        }
    }

    fn undo(&self, m: &mut Machine, mark: usize) {
        store::undo(m, mark);
    }

    fn export(&self, m: &mut Machine, term: Term) -> Term {
        interface::export(m, term)
    }

    fn import(&self, m: &mut Machine, goals: Term) -> Outcome {
        interface::import(m, goals)
    }

    fn make_dormant(&self, m: &mut Machine, goals: Term) {
        interface::make_dormant(m, goals);
    }
}
