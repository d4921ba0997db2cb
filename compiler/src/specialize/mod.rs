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
//!
//! The whole pass works the same way. It first assumes that the program has no effects, and then
//! works out those of its result. Up to the first such effect the result does what the source does,
//! so if it has none that were not allowed for, it is right. Otherwise the pass is run again.

mod analysis;
mod evaluate;
mod report;
mod residual;
mod source;

pub use report::{Finding, Obstacle, Outcome, Report};

use crate::effects::{Effects, Reachable, Roots};
use crate::program::{Environment, Program};
use analysis::Analysis;
use evaluate::Evaluator;
use residual::Residual;
use source::Source;

/// The effects that make a difference to the specializer.
const RELEVANT: Effects = Effects::SUSPENDS
    .union(Effects::MUTATES)
    .union(Effects::MUTATES_FOR_GOOD)
    .union(Effects::ADDS_RULES)
    .union(Effects::USES_GLOBALS)
    .union(Effects::COMPUTES_GLOBALS)
    .union(Effects::HAS_GOAL_DIRECTIVE)
    .union(Effects::CALLS_ANYTHING);

/// Rewrites the clauses that make higher-order calls, and adds the predicates that those need.
pub fn specialize(
    program: &mut Program,
    environment: &mut dyn Environment,
    roots: &Roots,
) -> Report {
    let mut possible = roots.effects & RELEVANT;
    loop {
        let (residual, report) = evaluate(program, environment, roots, possible);
        if residual.rewrites.is_empty() {
            return report;
        }
        let mut result = program.clone();
        residual.install(&mut result);
        let found = effects_of(&result, environment, roots);
        if possible.contains(found) {
            *program = result;
            return report;
        }
        possible |= found;
    }
}

fn evaluate(
    program: &Program,
    environment: &mut dyn Environment,
    roots: &Roots,
    possible: Effects,
) -> (Residual, Report) {
    let mut analysis = Analysis::new(Source::new(program, environment), roots, possible);
    let order = analysis.callers_first();
    let mut evaluator = Evaluator::new(analysis);
    order.into_iter().for_each(|key| evaluator.specialize_predicate(key));
    evaluator.finish()
}

fn effects_of(program: &Program, environment: &mut dyn Environment, roots: &Roots) -> Effects {
    let Reachable { mut effects, globals, .. } = Reachable::of(program, environment, roots);
    // Such a name could be one that `gensym/2` has given to a method.
    if globals.iter().any(|name| name.as_str().ends_with(|last: char| last.is_ascii_digit())) {
        effects |= Effects::COMPUTES_GLOBALS;
    }
    effects & RELEVANT
}
