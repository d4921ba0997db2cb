//! `copy_term/2`, which builds only the parts of a term that hold variables and shares the rest.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Attributes, Machine};
use crate::term::{Compound, CycleGuard, Term};

impl Machine {
    /// Like [`Machine::copy_with`], but ground subterms may be the original's own.
    pub fn rename(&mut self, term: Term, attributes: Attributes) -> Term {
        self.rename_tree(term).unwrap_or_else(|| self.copy_with(term, attributes))
    }

    /// Gives up on attributes, and on what may be a cycle.
    fn rename_tree(&mut self, term: Term) -> Option<Term> {
        let (mut fresh, mut guard) = (FxHashMap::default(), CycleGuard::default());
        // The compounds being walked, each with where its finished arguments start in `done`.
        let mut open = SmallVec::<[(Compound, usize); 16]>::new();
        let mut done = SmallVec::<[Term; 32]>::new();
        let mut next = term.deref();
        loop {
            match Compound::of(next) {
                Some(_) if guard.revisits(next) => return None,
                Some(compound) => open.push((compound, done.len())),
                None if next.is_attributed() => return None,
                None if next.is_var() => {
                    done.push(*fresh.entry(next).or_insert_with(|| self.heap.var()))
                }
                None => done.push(next),
            }
            next = loop {
                let Some(&(compound, start)) = open.last() else { return done.pop() };
                let arguments = &done[start..];
                if arguments.len() < compound.arity() {
                    break compound.arg(arguments.len());
                }
                let is_ground = compound.args().eq(arguments.iter().copied());
                let copy = if is_ground {
                    compound.term()
                } else {
                    self.heap.compound(compound.name(), arguments)
                };
                open.pop();
                done.truncate(start);
                done.push(copy);
            };
        }
    }
}
