//! Binding, assigning and undoing, with the solver and the collector told as they need to be.

use std::cmp::Ordering;

use super::Machine;
use plc_term::{Cell, Term, TrailMark, Trial};

impl Machine {
    /// On failure some bindings may remain, for backtracking to undo.
    #[inline]
    pub fn unify(&mut self, left: Term, right: Term) -> bool {
        self.trail.unify(left, right)
    }

    /// The standard order of terms.
    #[inline]
    pub fn compare(&self, left: Term, right: Term) -> Ordering {
        plc_term::compare(&self.atoms, self.flags.iso, left, right)
    }

    /// Binds an unbound, dereferenced variable. If it has attributes, that queues a wake-up.
    #[inline(always)]
    pub fn bind(&mut self, variable: Term, value: Term) {
        self.trail.bind(variable, value);
    }

    /// Overwrites a heap cell until backtracking, as `setarg/3` does.
    #[inline]
    pub fn assign(&mut self, cell: Cell, value: Term) {
        debug_assert!(self.heap.holds(cell));
        if self.trail.assign(cell, value) {
            self.check_trail();
        }
    }

    /// Overwrites a heap cell for good, as `nb_linkarg/3` does. Copy the value first for `nb_setarg/3`.
    #[inline]
    pub fn assign_permanently(&mut self, cell: Cell, value: Term) {
        self.collector.assign_permanently(&self.heap, &mut self.trail, cell, value);
    }

    /// Backtracking past this point will call [`Solver::undo`](super::Solver::undo) with `mark`.
    #[inline]
    pub fn trail_solver(&mut self, mark: usize) {
        self.trail.push_solver_mark(mark);
        self.check_trail();
    }

    #[inline]
    fn check_trail(&self) {
        if self.collector.is_trail_full(&self.trail) {
            self.ask_for_attention();
        }
    }

    #[inline]
    pub fn undo_to(&mut self, mark: TrailMark) {
        let solver_mark = self.trail.undo_to(mark);
        self.undo_solver(solver_mark);
    }

    #[inline(always)]
    pub(super) fn undo_solver(&mut self, mark: Option<usize>) {
        if let Some(mark) = mark {
            self.upcalls.solver.undo(self, mark);
        }
    }

    /// Trails every binding from now on. End the trial before touching any choice point.
    #[inline]
    pub fn begin_trial(&mut self) -> Trial {
        self.trail.begin_trial(&self.heap)
    }

    /// Takes the bindings back, and their wake-ups with them. The heap is left as it is.
    #[inline]
    pub fn undo_trial(&mut self, trial: Trial) {
        self.undo_to(trial.start);
        self.trail.end_trial(trial);
    }
}
