//! The frames and choice points that Rust pushes. The first slot of each is the function to resume.

use super::step::resume_term;
use super::{Machine, Resume};
use plc_term::{Barrier, Choice, ChoiceKind, Term};

impl Machine {
    #[inline(always)]
    pub fn barrier(&self) -> Barrier {
        self.stack.choice()
    }

    /// Makes `resume` the continuation. It finds `saved` at the start of `args`.
    #[inline]
    pub fn push_continuation(&mut self, resume: Resume, saved: &[Term]) {
        self.stack.push_frame(self.entrances.proceed, &[resume_term(resume)], saved);
    }

    /// Backtracking will pop this choice point and run `resume`, with the present continuation and
    /// with `saved` at the start of `args`. No wake-up may be pending.
    #[inline]
    pub fn push_alternative(&mut self, resume: Resume, saved: &[Term]) {
        self.push_choice(ChoiceKind::Alternative, resume, saved);
    }

    /// The same, saving the first `count` of `args`.
    #[inline(always)]
    pub(super) fn push_alternative_with_arguments(&mut self, resume: Resume, count: usize) {
        let (kind, code, saved) =
            (ChoiceKind::Alternative, self.entrances.fail, &self.args[..count]);
        self.stack.push_choice(
            (&self.heap, &mut self.trail),
            kind,
            code,
            resume_term(resume),
            saved,
        );
    }

    #[inline]
    pub(crate) fn push_choice(&mut self, kind: ChoiceKind, resume: Resume, saved: &[Term]) {
        let code = self.entrances.fail;
        self.stack.push_choice(
            (&self.heap, &mut self.trail),
            kind,
            code,
            resume_term(resume),
            saved,
        );
    }

    /// Makes `choice` the newest choice point, with no regard for guards.
    #[inline(always)]
    pub fn set_choice(&mut self, choice: Choice) {
        self.stack.set_choice(&self.heap, &mut self.trail, choice);
    }

    /// Goes back to the state that the newest choice point saved, and leaves it in place.
    #[inline(always)]
    pub fn restore_choice(&mut self) {
        let solver_mark = self.stack.restore(&mut self.heap, &mut self.trail);
        self.undo_solver(solver_mark);
    }

    /// The soft cut: removes one choice point and keeps those that are newer.
    pub fn remove_choice(&mut self, choice: Choice) {
        if choice == self.barrier() {
            self.set_choice(choice.previous());
        } else {
            self.stack.kill(choice, self.entrances.fail);
        }
    }
}
