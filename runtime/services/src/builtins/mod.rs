//! The built-ins on terms, a file for each topic.

mod attributes;
mod counters;
mod hash;
mod lists;
mod mutable;
mod sort;
mod statistics;
mod structure;
mod types;
mod unification;
mod variables;
mod variant;

pub use variant::are_variants;

use plc_engine::machine::{Builtin, Machine, Service, ServiceSlot, Step};
use plc_term::{Functor, Term};

use crate::slots;

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    attributes::BUILTINS,
    counters::BUILTINS,
    hash::BUILTINS,
    lists::BUILTINS,
    mutable::BUILTINS,
    sort::BUILTINS,
    statistics::BUILTINS,
    structure::BUILTINS,
    types::BUILTINS,
    unification::BUILTINS,
    variables::BUILTINS,
    variant::BUILTINS,
];

pub(crate) static STATE: ServiceSlot<State> = ServiceSlot::new(slots::BUILTINS);

impl Service for State {}

#[derive(Default)]
pub struct State {
    counters: counters::Counters,
    clocks: statistics::Clocks,
}

/// Calls to built-ins that would give a new machine this one's flags and `flag/3` counters.
pub fn state_goals(m: &mut Machine) -> Vec<Term> {
    let mut goals = crate::flags::restoring_goals(m);
    goals.extend(counters::restoring_goals(m));
    goals
}

/// Goes on with a goal made of built-ins, for the cases in which wake-ups have a say.
fn call(m: &mut Machine, goal: Term) -> Step {
    m.load_arguments(&[goal]);
    Step::Call(atom!("system"), Functor::new(atom!("call"), 1))
}
