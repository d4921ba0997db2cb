//! A clause or a branch, parted into the guard that decides whether it applies and the rest.

use super::control::Step;
use crate::ir::primitive::{Primitive, is_test};
use crate::program::{Goal, Location};

pub struct Alternative<'g> {
    steps: Vec<Step<'g>>,
    guard_length: usize,
    pub location: Location,
}

fn tests(step: &Step) -> bool {
    match step {
        Step::Goal(goal, _) => is_test(goal, false),
        step => matches!(step, Step::Condition(_)),
    }
}

impl<'g> Alternative<'g> {
    pub fn new(steps: Vec<Step<'g>>, location: Location) -> Alternative<'g> {
        let unifies = |step: &Step| matches!(step, Step::Goal(Goal::Unify(..), _));
        let computes = |step: &Step| {
            matches!(step, Step::Goal(Goal::Call(key, ..), _)
                if matches!(Primitive::of(*key), Some(Primitive::Value(_))))
        };
        let inline =
            steps.iter().take_while(|step| tests(step) || unifies(step) || computes(step)).count();
        let guard_length = match steps.get(inline) {
            Some(Step::Cut(_)) => inline + 1,
            _ => {
                let last_test = steps[..inline].iter().rposition(tests);
                last_test.map_or_else(
                    || steps.iter().take_while(|step| unifies(step)).count(),
                    |last| last + 1,
                )
            }
        };
        Alternative { steps, guard_length, location }
    }

    /// Its head, and the tests up to its cut.
    pub fn guard(&self) -> &[Step<'g>] {
        &self.steps[..self.guard_length]
    }

    pub fn commits(&self) -> bool {
        matches!(self.guard().last(), Some(Step::Cut(_)))
    }

    /// Whether the guard only tests from that step on, and then commits.
    pub fn ends_in_tests(&self, from: usize) -> bool {
        self.commits() && self.steps[from..self.guard_length - 1].iter().all(tests)
    }

    pub fn body(&self) -> &[Step<'g>] {
        &self.steps[self.guard_length..]
    }
}
