//! Copying terms, on the heap and off it.
//!
//! The copy is made breadth first at the top of the heap, which needs no stack and leaves it in one
//! self-contained block. Variables met on the way are bound to their copies, and reset at the end.

use rustc_hash::FxHashMap;

use super::{Machine, Outcome};
use crate::fd;
use crate::term::{Cell, CycleGuard, Heap, OutOfMemory, Record, Term, rebase, tag};

/// What a copy does with attributes and constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

#[derive(Default)]
pub(super) struct Scratch {
    renamed: Vec<Term>,
}

/// Why a copy must start again.
enum Restart {
    /// A compound was met twice, so there may be a cycle; or variables share dormant constraints.
    Shared,
    /// A variable belongs to the solver.
    Constrained,
}

struct Copier<'m> {
    heap: &'m mut Heap,
    renamed: &'m mut Vec<Term>,
    start: Cell,
    attributes: Attributes,
    /// Whether the solver's constraints are already part of the term.
    exported: bool,
    /// The copy of each compound, once sharing has to be kept.
    copies: Option<FxHashMap<Term, Term>>,
}

impl Copier<'_> {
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
impl Drop for Copier<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        while let Some(variable) = self.renamed.pop() {
            variable.cell().set(variable);
        }
    }
}

#[inline(always)]
fn compound_words(compound: Term) -> usize {
    let header = crate::term::Functor::from_bits(compound.cell().get().bits());
    if compound.tag() == tag::LIST { 2 } else { 1 + header.arity() }
}

/// A copy that fills the heap from `start`, whose first cell holds its root.
pub(super) struct Block {
    pub start: Cell,
    /// The root is then a pair of the term and the solver's constraints on it.
    pub constrained: bool,
}

impl Machine {
    #[inline]
    pub(super) fn copy_block(&mut self, mut term: Term, attributes: Attributes) -> Block {
        let (mut exported, mut shared) = (false, false);
        loop {
            let (heap, renamed) = (&mut self.heap, &mut self.copier.renamed);
            let (start, copies) = (heap.top, shared.then(FxHashMap::default));
            let result = Copier { heap, renamed, start, attributes, exported, copies }.run(term);
            let Err(restart) = result else { return Block { start, constrained: exported } };
            self.heap.top = start;
            match restart {
                Restart::Shared => shared = true,
                Restart::Constrained => {
                    let constraints = fd::export(self, term);
                    term = self.heap.cons(term, constraints);
                    exported = true;
                }
            }
        }
    }

    /// Posts the constraints of a copied pair, and gives its term.
    pub(super) fn import_constraints(&mut self, pair: Term) -> Term {
        let Some((term, constraints)) = pair.as_cons() else { return pair };
        // They held of the original, so only a lack of memory or an interrupt can stop them.
        let posted: Outcome = fd::import(self, constraints);
        if posted == Err(super::Exception::Overflow) {
            OutOfMemory::raise()
        }
        term.deref()
    }

    /// A copy with new variables that shares nothing with the original. Attributes are copied too.
    pub fn copy(&mut self, term: Term) -> Term {
        self.copy_with(term, Attributes::Keep)
    }

    pub fn copy_with(&mut self, term: Term, attributes: Attributes) -> Term {
        let term = term.deref();
        if !term.is_pointer() {
            return term;
        }
        let block = self.copy_block(term, attributes);
        if block.constrained {
            self.import_constraints(block.start.get())
        } else {
            block.start.get()
        }
    }

    /// A copy that may outlive backtracking, constraints and all.
    #[inline]
    pub fn lasting_copy(&mut self, term: Term) -> Term {
        if term.is_atomic() {
            return term;
        }
        let Block { start, constrained } = self.copy_block(term, Attributes::Keep);
        let Some((copy, goals)) = start.get().as_cons().filter(|_| constrained) else {
            return start.get();
        };
        fd::make_dormant(self, goals);
        copy.deref()
    }

    /// Copies a term off the heap, attributes included.
    pub fn record(&mut self, term: Term) -> Record {
        self.record_with(term, Attributes::Keep)
    }

    pub fn record_with(&mut self, term: Term, attributes: Attributes) -> Record {
        let term = term.deref();
        if !term.is_pointer() {
            return Record { root: term, cells: Box::default(), constrained: false };
        }
        let Block { start, constrained } = self.copy_block(term, attributes);
        let shift = start.0.wrapping_neg();
        let cells = rebase(start.words(self.heap.top.words_since(start)), shift).collect();
        self.heap.top = start;
        Record { root: start.get().shifted(shift), cells, constrained }
    }

    /// A new copy of a recorded term.
    pub fn recall(&mut self, record: &Record) -> Term {
        let root = record.root.shifted(self.heap.append(&record.cells, Cell(0)));
        if record.constrained { self.import_constraints(root) } else { root }
    }
}
