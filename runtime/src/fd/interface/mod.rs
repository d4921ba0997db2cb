//! The built-ins under `library(clpfd)`: from goals to propagators, and back.

mod comparison;
mod domains;
mod expression;
mod formula;
mod globals;
mod operands;
mod residual;
mod search;

pub(crate) use residual::export;

use super::store::{Attempt, posting};
use crate::machine::{Builtin, Machine, Outcome};
use crate::term::Term;

pub(crate) static BUILTINS: &[&[Builtin]] =
    &[post::BUILTINS, domains::BUILTINS, residual::BUILTINS, search::BUILTINS];

mod post {
    use super::post_goal;

    builtins! {
        "$fd_post"/1 => det(post_goal), State;
    }
}

/// Posts any constraint that is written in Rust.
fn post_goal(m: &mut Machine, [goal]: [Term; 1]) -> Outcome {
    if let Some(holds) = comparison::solve_directly(m, goal) {
        return Ok(holds);
    }
    let outcome = posting(m, |m| post(m, goal));
    outcome.map_err(|error| goal.as_functor().map_or(error, |culprit| m.blame(error, culprit)))
}

fn post(m: &mut Machine, goal: Term) -> Attempt {
    globals::post(m, goal).unwrap_or_else(|| formula::post(m, goal))
}

/// Posts a copy of the goals that [`export`] gave.
pub(crate) fn import(m: &mut Machine, goals: Term) -> Outcome {
    let goals = m.list_items(goals)?;
    posting(m, |m| goals.into_iter().try_for_each(|goal| post(m, goal)))
}
