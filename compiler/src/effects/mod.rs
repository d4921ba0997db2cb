//! What a program can come to run, and what that can do.
//!
//! Only built-ins declare effects. Those of any other predicate, in the program or in the library,
//! are derived from its clauses: [`Summaries`] has what each does by itself, and [`Reachable`]
//! follows the calls from the start-up goals.
//!
//! A goal that cannot be traced to the text of a closure is made of the atoms at hand. So a program
//! that calls one can reach every predicate that its data names, and if it also makes atoms it can
//! do anything.

mod reachable;
mod scan;
mod summary;

pub use reachable::{Reachable, Roots};
pub use scan::{is_neck, template_effects};
pub use summary::Summaries;

bitflags::bitflags! {
    #[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
    pub struct Effects: u32 {
        /// Gives variables attributes, so that a unification can run hooks.
        const SUSPENDS = 1;
        /// Is library code that calls a predicate of the program.
        const CALLS_PROGRAM = 1 << 1;
        const CONSTRAINS = 1 << 2;
        /// Changes a term in place, or otherwise tells it from an equal one.
        const MUTATES = 1 << 3;
        /// Such a change can outlast backtracking.
        const MUTATES_FOR_GOOD = 1 << 4;
        const MAKES_ATOMS = 1 << 5;
        /// Of the program's static predicates.
        const READS_CLAUSES = 1 << 6;
        /// Asserts a term that is not known to be a fact.
        const ADDS_UNKNOWN_CLAUSES = 1 << 7;
        const ADDS_RULES = 1 << 8;
        const LOADS_CODE = 1 << 9;
        const USES_GLOBALS = 1 << 10;
        /// Uses a global whose name is not written out.
        const COMPUTES_GLOBALS = 1 << 11;
        /// Calls the hooks that a program may define, such as `portray/1`.
        const RUNS_HOOKS = 1 << 12;
        /// Gives `format/2` a template that is not written out.
        const FORMATS_DATA = 1 << 13;
        /// Holds text that could be part of the directive `~@`, which calls a goal.
        const HAS_GOAL_DIRECTIVE = 1 << 14;
        /// Holds the name of a function whose value changes by itself, as `random` does.
        const HAS_IMPURE_FUNCTION = 1 << 15;
        /// Calls a goal that is not written out.
        const CALLS_DATA = 1 << 16;
        /// Can call a goal with any name at all.
        const CALLS_ANYTHING = 1 << 17;
    }
}

impl Effects {
    /// All that a goal with any name can do. The two left out only say what is worth linking and
    /// compiling inline.
    pub const ANYTHING: Effects =
        Effects::all().difference(Effects::CONSTRAINS.union(Effects::LOADS_CODE));

    /// Whether a variable can have attributes.
    pub fn wakes(self) -> bool {
        self.intersects(Effects::SUSPENDS | Effects::CONSTRAINS)
    }
}
