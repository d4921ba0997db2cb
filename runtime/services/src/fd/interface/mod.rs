//! The built-ins under `library(clpfd)`: from goals to propagators, and back.

mod comparison;
mod domains;
mod dormant;
mod expression;
mod formula;
mod globals;
mod operands;
mod residual;
mod search;

pub(crate) use dormant::{enforce_dormant, make_dormant};
pub(crate) use residual::export;

use plc_engine::machine::{Builtin, Machine, Outcome};
use plc_solver::constraints::distinct;
use plc_term::{Term, variables};

use super::store::{Attempt, posting};
use crate::fd::store::FD;

pub(crate) static BUILTINS: &[&[Builtin]] =
    &[post::BUILTINS, domains::BUILTINS, residual::BUILTINS, search::BUILTINS];

mod post {
    use super::dormant::waking;
    use super::post_goal;

    builtins! {
        "$fd_post"/1 => det(waking(post_goal)), State, [Constrains];
    }
}

/// Posts any constraint that is written in Rust.
fn post_goal(m: &mut Machine, [goal]: [Term; 1]) -> Outcome {
    if let Some(outcome) = search::narrow_directly(m, goal) {
        return outcome;
    }
    if let Some(holds) = comparison::solve_directly(m, goal) {
        return Ok(holds);
    }
    let outcome = posting(m, |m| post(m, goal));
    outcome.map_err(|error| goal.as_functor().map_or(error, |culprit| m.blame(error, culprit)))
}

fn post(m: &mut Machine, goal: Term) -> Attempt {
    globals::post(m, goal).unwrap_or_else(|| formula::post(m, goal))
}

fn post_all(m: &mut Machine, goals: Term) -> Outcome {
    let items = m.list_items(goals)?;
    posting(m, |m| items.into_iter().try_for_each(|goal| post(m, goal)))
}

/// Posts a copy of the goals that [`export`] gave.
pub(crate) fn import(m: &mut Machine, goals: Term) -> Outcome {
    let trial = m.begin_trial();
    let outcome = post_all(m, goals);
    if outcome != Ok(false) {
        m.trail.end_trial(trial);
        return outcome;
    }
    // Posting afresh has shown that the original has no solution. Copying cannot fail, so the
    // copy gets the domains, and a constraint that rejects every value when it is tried.
    m.undo_trial(trial);
    let items = m.list_items(goals)?;
    posting(m, |m| {
        let mut domains = items.iter().filter(|goal| goal.as_structure::<2>(atom!("in")).is_some());
        domains.try_for_each(|&goal| post(m, goal))?;
        for variable in variables(goals) {
            let x = operands::var(m, variable)?;
            distinct::post_different(&mut m.services[&FD].space, &[x, x]);
        }
        Ok(())
    })
}
