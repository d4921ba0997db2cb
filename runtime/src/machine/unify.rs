//! Unification and comparison, over rational trees.

use std::cmp::Ordering;
use std::ops::ControlFlow::{Break, Continue};

use super::Machine;
use crate::term::{self, Term, for_each_difference};

impl Machine {
    /// On failure some bindings may remain, for backtracking to undo.
    #[inline]
    pub fn unify(&mut self, left: Term, right: Term) -> bool {
        let (left, right) = (left.deref(), right.deref());
        if left.is_compound() && right.is_compound() {
            return self.unify_compounds(left, right);
        }
        left == right || self.unify_roots(left, right)
    }

    #[inline(never)]
    fn unify_compounds(&mut self, left: Term, right: Term) -> bool {
        let meet = |a: Term, b: Term| if self.unify_roots(a, b) { Continue(()) } else { Break(()) };
        for_each_difference(left, right, meet).is_continue()
    }

    /// For two different words that are not compounds with the same functor.
    #[inline(always)]
    fn unify_roots(&mut self, left: Term, right: Term) -> bool {
        match (left.is_var(), right.is_var()) {
            (false, false) => return left.is_same_box(right),
            (true, false) => self.bind(left, right),
            (false, true) => self.bind(right, left),
            (true, true) => {
                // Attributes must survive; otherwise the older variable does, which saves trailing.
                let survivor = |variable: Term| (!variable.is_attributed(), variable.cell());
                if survivor(left) < survivor(right) {
                    self.bind(right, left)
                } else {
                    self.bind(left, right)
                }
            }
        }
        true
    }

    /// The standard order of terms.
    #[inline]
    pub fn compare(&self, left: Term, right: Term) -> Ordering {
        term::compare(&self.atoms, self.flags.iso, left, right)
    }
}
