//! Copying terms together with the solver's constraints on them.

use super::{Exception, Machine, Outcome};
use plc_term::{Attributes, Block, OutOfMemory, Record, Term};

impl Machine {
    #[inline]
    pub(super) fn copy_block(&mut self, mut term: Term, attributes: Attributes) -> Block {
        let mut constrained = false;
        loop {
            if let Some(block) = self.copier.copy(&mut self.heap, term, attributes, constrained) {
                return block;
            }
            let constraints = self.upcalls.solver.export(self, term);
            (term, constrained) = (self.heap.cons(term, constraints), true);
        }
    }

    /// Posts the constraints of a copied pair, and gives its term.
    pub(super) fn import_constraints(&mut self, pair: Term) -> Term {
        let Some((term, constraints)) = pair.as_cons() else { return pair };
        // They held of the original, so only a lack of memory or an interrupt can stop them.
        let posted: Outcome = self.upcalls.solver.import(self, constraints);
        if posted == Err(Exception::Overflow) {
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
        if block.constrained { self.import_constraints(block.root()) } else { block.root() }
    }

    /// A copy that may outlive backtracking, constraints and all.
    #[inline]
    pub fn lasting_copy(&mut self, term: Term) -> Term {
        if term.is_atomic() {
            return term;
        }
        let block = self.copy_block(term, Attributes::Keep);
        let Some((copy, goals)) = block.root().as_cons().filter(|_| block.constrained) else {
            return block.root();
        };
        self.upcalls.solver.make_dormant(self, goals);
        copy.deref()
    }

    /// Copies a term off the heap, attributes included.
    pub fn record(&mut self, term: Term) -> Record {
        self.record_with(term, Attributes::Keep)
    }

    pub fn record_with(&mut self, term: Term, attributes: Attributes) -> Record {
        Record::of_constant(term.deref())
            .unwrap_or_else(|| self.copy_block(term, attributes).into_record(&mut self.heap))
    }

    /// A new copy of a recorded term.
    pub fn recall(&mut self, record: &Record) -> Term {
        let root = self.heap.recall(record);
        if record.is_constrained() { self.import_constraints(root) } else { root }
    }

    /// Like [`Machine::copy_with`], but ground subterms may be the original's own.
    pub fn rename(&mut self, term: Term, attributes: Attributes) -> Term {
        self.heap.rename(term).unwrap_or_else(|| self.copy_with(term, attributes))
    }
}
