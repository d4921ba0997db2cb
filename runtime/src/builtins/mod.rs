//! The built-ins on terms and text, a file for each topic.

pub(crate) mod arguments;
mod attributes;
mod counters;
mod hash;
mod lists;
mod mutable;
mod sha1;
mod sort;
mod statistics;
mod structure;
pub mod text;
mod types;
mod unification;
mod variables;
mod variant;

pub(crate) use statistics::cpu_time;
pub use variant::are_variants;

use crate::machine::{Builtin, Machine, Step};
use crate::term::{Functor, Term};

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    attributes::BUILTINS,
    counters::BUILTINS,
    hash::BUILTINS,
    lists::BUILTINS,
    mutable::BUILTINS,
    sort::BUILTINS,
    statistics::BUILTINS,
    structure::BUILTINS,
    text::bytes::BUILTINS,
    text::char_type::BUILTINS,
    text::convert::BUILTINS,
    text::join::BUILTINS,
    text::measure::BUILTINS,
    text::parts::BUILTINS,
    types::BUILTINS,
    unification::BUILTINS,
    variables::BUILTINS,
    variant::BUILTINS,
];

#[derive(Default)]
pub struct State {
    counters: counters::Counters,
    clocks: statistics::Clocks,
    buffer: String,
}

impl State {
    /// An empty string, which has room already if it was given back by [`State::keep_buffer`].
    fn take_buffer(&mut self) -> String {
        std::mem::take(&mut self.buffer)
    }

    fn keep_buffer(&mut self, mut buffer: String) {
        const LARGEST_KEPT: usize = 1 << 16;
        if buffer.capacity() <= LARGEST_KEPT {
            buffer.clear();
            self.buffer = buffer;
        }
    }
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
