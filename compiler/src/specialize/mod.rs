//! The specializer: an online partial evaluator that removes meta-calls and Tor's handlers.
//!
//! It knows no search method by name. What it knows is closures, the values of the two hooks,
//! and backtrackable state that never escapes. Take `search(dbs(D, loop(Xs)))`:
//!
//! 1. `analysis` finds that the arguments of `search/1` and `dbs/2` get called, and that
//!    `dbs/2` changes its term `room(D)` with `setarg/3`.
//! 2. `evaluate` unfolds both calls. It runs their `b_setval/2` and `setarg/3` goals on a store
//!    of its own, and emits nothing for them. `loop/1` is recursive, so it gets a *version* for
//!    that store, with the field of `room/1` as one argument in and one out. Each `tor` in it
//!    reads a known handler, whose code is inlined.
//! 3. `residual` drops the argument out, which nobody reads, and builds the new clauses.
//!
//! An attempt that meets something it cannot see through is undone, and made again with less
//! ambition. The last resort is the call as it was written.

mod analysis;
mod evaluate;
mod report;
mod residual;
mod source;

pub use report::{Finding, Obstacle, Outcome, Report};

use crate::program::{Environment, Program};
use analysis::Analysis;
use evaluate::Evaluator;
use source::Source;

/// Rewrites the clauses that make higher-order calls, and adds the predicates that those need.
pub fn specialize(program: &mut Program, environment: &mut dyn Environment) -> Report {
    let mut analysis = Analysis::new(Source::new(program, environment));
    let roots = analysis.callers_first();
    let mut evaluator = Evaluator::new(analysis);
    for root in roots {
        evaluator.specialize_predicate(root);
    }
    let (residual, report) = evaluator.finish();
    residual.install(program);
    report
}
