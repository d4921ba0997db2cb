//! `copy_term/2`, which builds only the parts of a term that hold variables and shares the rest.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Compound, CycleGuard, Heap, Term, tag};

/// The most compounds, and variables, in a term that is copied by plain recursion.
const SMALL_TERM: u32 = 64;
const FEW_VARIABLES: usize = 16;

struct SmallRenaming<'h> {
    heap: &'h mut Heap,
    /// Each variable that has been met, with its copy.
    variables: SmallVec<[(Term, Term); FEW_VARIABLES]>,
    fuel: u32,
}

impl SmallRenaming<'_> {
    /// Gives up on attributes, and on a term that is not small after all.
    fn compound(&mut self, original: Compound) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1 + original.arity() as u32 / 8)?;
        let (start, copy) = (self.heap.top, self.heap.unfilled(original.functor()));
        let mut is_ground = true;
        for (index, argument) in original.args().enumerate() {
            let cell = copy.arg_cell(index);
            let renamed = match Compound::of(argument) {
                Some(inner) => self.compound(inner)?,
                None if argument.is_var() => self.variable(argument, cell.tagged(tag::VAR))?,
                None => argument,
            };
            cell.set(renamed);
            is_ground &= renamed == argument;
        }
        if is_ground {
            self.heap.top = start;
        }
        Some(if is_ground { original.term() } else { copy.term() })
    }

    fn variable(&mut self, original: Term, fresh: Term) -> Option<Term> {
        let known = self.variables.iter().find(|(met, _)| *met == original).map(|&(_, copy)| copy);
        known.or_else(|| {
            let has_room = self.variables.len() < FEW_VARIABLES && !original.is_attributed();
            has_room.then(|| self.variables.push((original, fresh))).map(|()| fresh)
        })
    }
}

impl Heap {
    /// A copy with new variables, whose ground subterms may be the original's own. There is none
    /// for a term that has attributes, or that may be cyclic.
    #[inline]
    pub fn rename(&mut self, term: Term) -> Option<Term> {
        self.rename_small(term).or_else(|| self.rename_tree(term))
    }

    fn rename_small(&mut self, term: Term) -> Option<Term> {
        let (start, heap) = (self.top, &mut *self);
        let copy = SmallRenaming { heap, variables: SmallVec::new(), fuel: SMALL_TERM }
            .compound(term.as_compound()?);
        if copy.is_none() {
            // Some cells may not have been filled.
            self.top = start;
        }
        copy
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
                    done.push(*fresh.entry(next).or_insert_with(|| self.var()))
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
                    self.compound(compound.name(), arguments)
                };
                open.pop();
                done.truncate(start);
                done.push(copy);
            };
        }
    }
}
