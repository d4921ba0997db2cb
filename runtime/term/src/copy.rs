//! Copying terms, on the heap and off it.
//!
//! The copy is made breadth first at the top of the heap, which needs no stack and leaves it in one
//! self-contained block. Variables met on the way are bound to their copies, and reset at the end.

use rustc_hash::FxHashMap;

use crate::record::rebase;
use crate::{Cell, CycleGuard, Functor, Heap, Record, Term, tag};

/// What a copy does with attributes and constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

/// Keeps its buffer from one copy to the next.
#[derive(Default)]
pub struct Copier {
    renamed: Vec<Term>,
}

/// Why a copy must start again.
enum Restart {
    /// A compound was met twice, so there may be a cycle; or variables share dormant constraints.
    Shared,
    /// A variable belongs to the solver.
    Constrained,
}

/// One attempt at a copy.
struct Pass<'m> {
    heap: &'m mut Heap,
    renamed: &'m mut Vec<Term>,
    start: Cell,
    attributes: Attributes,
    /// Whether the solver's constraints are already part of the term.
    exported: bool,
    /// The copy of each compound, once sharing has to be kept.
    copies: Option<FxHashMap<Term, Term>>,
}

impl Pass<'_> {
    /// Leaves the copy in the cell at `start`.
    #[inline(always)]
    fn run(&mut self, term: Term) -> Result<(), Restart> {
        // A copy that outgrows the whole heap must have entered something twice.
        let suspicious = self.start.at(self.heap.used_words() + (1 << 16));
        let mut guard = CycleGuard::default();
        self.heap.allocate(1).set(term);
        let mut next = self.start;
        while next < self.heap.top {
            let original = next.get().deref();
            match original.tag() {
                tag::INT | tag::ATOM => next.set(original),
                tag::HEADER => next = next.at(original.raw_words().unwrap_or(0)),
                tag::BOX => next.set(self.duplicate(original, original.box_words().len())),
                tag::VAR | tag::ATTRIBUTED => next.set(self.rename(original, next)?),
                _ if self.copies.is_some() => next.set(self.share(original)),
                _ if guard.revisits(original) || next > suspicious => return Err(Restart::Shared),
                _ => next.set(self.duplicate(original, compound_words(original))),
            }
            next = next.at(1);
        }
        Ok(())
    }

    #[inline(always)]
    fn duplicate(&mut self, original: Term, words: usize) -> Term {
        let copy = self.heap.allocate(words);
        copy.fill(original.cell().words(words));
        copy.tagged(original.tag())
    }

    fn share(&mut self, original: Term) -> Term {
        let known = self.copies.as_ref().and_then(|copies| copies.get(&original).copied());
        known.unwrap_or_else(|| {
            let copy = self.duplicate(original, compound_words(original));
            self.copies.get_or_insert_default().insert(original, copy);
            copy
        })
    }

    #[inline(always)]
    fn rename(&mut self, variable: Term, home: Cell) -> Result<Term, Restart> {
        if self.start <= variable.cell() {
            return Ok(variable);
        }
        let mut copy = home.tagged(tag::VAR);
        if variable.is_attributed() && self.attributes == Attributes::Keep {
            if variable.solver_index().is_some() && !self.exported {
                return Err(Restart::Constrained);
            }
            let dormant = variable.dormant_constraints();
            if dormant.is_some() && self.copies.is_none() {
                return Err(Restart::Shared);
            }
            if variable.attributes() != Term::NIL || dormant.is_some() {
                let cell = self.heap.allocate(3);
                copy = cell.tagged(tag::ATTRIBUTED);
                cell.fill(&[copy, variable.attributes(), dormant.unwrap_or(Term::NIL)]);
            }
        }
        self.renamed.push(variable);
        variable.cell().set(copy);
        Ok(copy)
    }
}

/// Resets the variables even when the heap runs out midway.
impl Drop for Pass<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        while let Some(variable) = self.renamed.pop() {
            variable.cell().set(variable);
        }
    }
}

#[inline(always)]
fn compound_words(compound: Term) -> usize {
    let header = Functor::from_bits(compound.cell().get().bits());
    if compound.tag() == tag::LIST { 2 } else { 1 + header.arity() }
}

/// A copy that fills the heap from `start`, whose first cell holds its root.
pub struct Block {
    pub(crate) start: Cell,
    /// The root is then a pair of the term and the solver's constraints on it.
    pub constrained: bool,
}

impl Copier {
    /// Gives nothing if it meets a variable of the solver's, unless the term is `constrained`: a
    /// pair of a term and the constraints on it.
    #[inline]
    pub fn copy(
        &mut self,
        heap: &mut Heap,
        term: Term,
        attributes: Attributes,
        constrained: bool,
    ) -> Option<Block> {
        let (start, mut copies) = (heap.top, None);
        loop {
            let renamed = &mut self.renamed;
            let result =
                Pass { heap, renamed, start, attributes, exported: constrained, copies }.run(term);
            let Err(restart) = result else { return Some(Block { start, constrained }) };
            heap.top = start;
            match restart {
                Restart::Shared => copies = Some(FxHashMap::default()),
                Restart::Constrained => return None,
            }
        }
    }
}

impl Block {
    #[inline]
    pub fn root(&self) -> Term {
        self.start.get()
    }

    /// Moves the copy off the heap. Nothing may have been made there since.
    #[inline]
    pub fn into_record(self, heap: &mut Heap) -> Record {
        let Block { start, constrained } = self;
        let shift = start.0.wrapping_neg();
        let cells = rebase(start.words(heap.top.words_since(start)), shift).collect();
        heap.top = start;
        Record { root: start.get().shifted(shift), cells, constrained }
    }
}
