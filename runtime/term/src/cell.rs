//! Addresses, and the reads and writes through them that everything else here is built on.

use crate::{Term, tag};

/// The address of a word. Other crates get one only from a term or from the heap, and cannot move it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[repr(transparent)]
pub struct Cell(pub(crate) usize);

impl Cell {
    /// The term in the cell, dereferenced.
    #[inline(always)]
    pub fn value(self) -> Term {
        self.get().deref()
    }

    #[inline(always)]
    pub(crate) fn get(self) -> Term {
        // SAFETY: cells come from a machine's regions or its program's constants, which stay
        // mapped for as long as the machine lives.
        unsafe { *(self.0 as *const Term) }
    }

    /// Overwrites the cell without trailing.
    #[inline(always)]
    pub(crate) fn set(self, value: Term) {
        // SAFETY: as for `get`; constants hold no variables, and assignment refuses them.
        unsafe { *(self.0 as *mut Term) = value }
    }

    #[inline(always)]
    pub(crate) const fn at(self, words: usize) -> Cell {
        Cell(self.0 + words * 8)
    }

    #[inline(always)]
    pub(crate) const fn before(self, words: usize) -> Cell {
        Cell(self.0 - words * 8)
    }

    #[inline(always)]
    pub(crate) const fn words_since(self, start: Cell) -> usize {
        (self.0 - start.0) / 8
    }

    #[inline(always)]
    pub(crate) const fn tagged(self, tag: u64) -> Term {
        Term(self.0 as u64 | tag)
    }

    /// The words from here on, to be read before anything overwrites them.
    #[inline(always)]
    pub(crate) fn words<'a>(self, count: usize) -> &'a [Term] {
        // SAFETY: as for `get`; callers take `count` from the object's own header.
        unsafe { std::slice::from_raw_parts(self.0 as *const Term, count) }
    }

    /// Like [`Cell::words`], for the raw part of a box.
    #[inline]
    pub(crate) fn bytes<'a>(self, count: usize) -> &'a [u8] {
        // SAFETY: as for `words`.
        unsafe { std::slice::from_raw_parts(self.0 as *const u8, count) }
    }

    /// Overwrites the cells from here on, which `values` must not overlap.
    #[inline(always)]
    pub(crate) fn fill(self, values: &[Term]) {
        for (index, &value) in values.iter().enumerate() {
            // A volatile store keeps this short loop from becoming a call to memcpy.
            // SAFETY: as for `set`.
            unsafe { (self.at(index).0 as *mut Term).write_volatile(value) }
        }
    }

    pub(crate) fn fill_bytes(self, bytes: &[u8]) {
        // SAFETY: as for `set`; the cells were just allocated, so nothing overlaps them.
        unsafe { std::ptr::copy_nonoverlapping(bytes.as_ptr(), self.0 as *mut u8, bytes.len()) }
    }
}

/// A place on the heap, which can be compared but not read. Older places are lower.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct HeapPosition(pub(crate) Cell);

impl Term {
    /// Where a variable or a compound is.
    #[inline(always)]
    pub fn position(self) -> HeapPosition {
        HeapPosition(self.cell())
    }
}

/// A heap cell that is kept across collections. Its owner gives the collector its `root`.
pub struct MovableCell(Term);

impl MovableCell {
    pub fn new(cell: Cell) -> MovableCell {
        MovableCell(cell.tagged(tag::VAR))
    }

    #[inline]
    pub fn cell(&self) -> Cell {
        self.0.cell()
    }

    pub fn root(&mut self) -> &mut Term {
        &mut self.0
    }
}

/// Copies a few terms to the start of `to`, without the cost of a call to memcpy.
#[inline(always)]
pub fn copy_terms(to: &mut [Term], terms: &[Term]) {
    Cell(to[..terms.len()].as_mut_ptr() as usize).fill(terms);
}
