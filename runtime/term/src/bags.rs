//! The answers of `findall/3`. A bag holds them already laid out as a list, so closing it is one copy.

use crate::record::rebase;
use crate::{AtomMarks, Block, Cell, Heap, Term, tag};

/// The open bags, innermost last, end to end in one vector.
#[derive(Default)]
pub struct Bags {
    /// Pointers in here are byte offsets into it.
    cells: Vec<Term>,
    open: Vec<Bag>,
}

struct Bag {
    start: usize,
    /// The index of the last list cell, if there is one.
    last: Option<usize>,
    /// The list cells whose heads are pairs of an answer and its constraints.
    constrained: Vec<usize>,
}

impl Bags {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Drops the bags that an exception has left open.
    pub fn truncate(&mut self, depth: usize) {
        const KEPT_CELLS: usize = 1 << 20;
        if let Some(bag) = self.open.get(depth) {
            self.cells.truncate(bag.start);
            self.cells.shrink_to(KEPT_CELLS.max(bag.start * 2));
            self.open.truncate(depth);
        }
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.words(&self.cells);
    }

    /// The size of all the open bags.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.cells.len() * 8
    }

    #[inline]
    pub fn open(&mut self) {
        self.open.push(Bag { start: self.cells.len(), last: None, constrained: Vec::new() });
    }

    /// Adds an answer to the innermost bag, if there is one. Unless the answer is an atom or a small
    /// integer, `copy` is a copy of it at the top of the heap, which is taken from there.
    #[inline]
    pub fn add(&mut self, heap: &mut Heap, answer: Term, copy: Option<Block>) -> bool {
        let Some(bag) = self.open.last_mut() else { return false };
        let (index, cells) = (self.cells.len(), &mut self.cells);
        if let Some(last) = bag.last.replace(index) {
            cells[last + 1] = Cell(index * 8).tagged(tag::LIST);
        }
        cells.extend([answer, Term::NIL]);
        if let Some(Block { start, constrained }) = copy {
            // The block's root cell becomes the list cell's head, and the rest follows the tail.
            let root = start.get();
            let shift = ((index + 1) * 8).wrapping_sub(start.0);
            cells[index] = if root.cell() == start {
                Cell(index * 8).tagged(tag::VAR)
            } else {
                root.shifted(shift)
            };
            cells.extend(rebase(start.at(1).words(heap.top.words_since(start) - 1), shift));
            bag.constrained.extend(constrained.then_some(index));
            heap.top = start;
        }
        true
    }

    /// Moves the innermost bag to the heap, as a list that ends in `tail`. Also gives the cells of
    /// the elements that are pairs of an answer and its constraints.
    #[inline]
    pub fn close(
        &mut self,
        heap: &mut Heap,
        tail: Term,
    ) -> Option<(Term, impl Iterator<Item = Cell> + use<>)> {
        let bag = self.open.last_mut()?;
        let (start, last, constrained) =
            (bag.start, bag.last, std::mem::take(&mut bag.constrained));
        let shift = heap.append(&self.cells[start..], Cell(start * 8));
        self.truncate(self.depth() - 1);
        let placed = move |index: usize| Cell((index * 8).wrapping_add(shift));
        let list = last.map_or(tail, |last| {
            placed(last + 1).set(tail);
            placed(start).tagged(tag::LIST)
        });
        Some((list, constrained.into_iter().map(placed)))
    }
}
