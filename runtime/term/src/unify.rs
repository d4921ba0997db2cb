//! Unification, over rational trees.

use std::ops::ControlFlow::{Break, Continue};

use crate::{Functor, Term, Trail, for_each_difference, tag};

/// In compounds.
const SMALL_TERM: u32 = 500;

impl Trail {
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
        self.unify_small(left, right, &mut { SMALL_TERM })
            .unwrap_or_else(|| self.unify_large(left, right))
    }

    /// The common case, by plain recursion. Gives up once it has entered `fuel` compounds.
    fn unify_small(&mut self, mut left: Term, mut right: Term, fuel: &mut u32) -> Option<bool> {
        loop {
            let (mut a, mut b) = (left.cell(), right.cell());
            let last = match (left.tag(), right.tag()) {
                (tag::LIST, tag::LIST) => a.at(1),
                (tag::STRUCT, tag::STRUCT) if a.get() == b.get() => {
                    let last = a.at(Functor::from_bits(a.get().bits()).arity());
                    (a, b) = (a.at(1), b.at(1));
                    last
                }
                _ => return Some(false),
            };
            *fuel = fuel.checked_sub(1)?;
            loop {
                if a > last {
                    return Some(true);
                }
                (left, right) = (a.get().deref(), b.get().deref());
                if left == right {
                } else if left.tag() == tag::VAR && !right.is_var() {
                    self.bind_plain(left, right);
                } else if right.tag() == tag::VAR && !left.is_var() {
                    self.bind_plain(right, left);
                } else if !(left.is_compound() && right.is_compound()) {
                    if !self.unify_roots(left, right) {
                        return Some(false);
                    }
                } else if a == last {
                    break;
                } else if !self.unify_small(left, right, fuel)? {
                    return Some(false);
                }
                (a, b) = (a.at(1), b.at(1));
            }
        }
    }

    #[inline(never)]
    fn unify_large(&mut self, left: Term, right: Term) -> bool {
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
}
