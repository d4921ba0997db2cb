//! Marking live cells in a bitmap, and sliding them together.
//!
//! A cell's new address is the count of marks before it, so no forwarding pointers are needed and
//! a variable inside a dead structure keeps only itself alive.

use crate::{Cell, Functor, Term, tag};

pub(super) struct LiveCells {
    start: Cell,
    length: usize,
    marks: Vec<u64>,
    /// For each word of `marks`, how many cells are marked before it.
    before: Vec<usize>,
    pending: Vec<Term>,
}

impl Default for LiveCells {
    fn default() -> LiveCells {
        LiveCells {
            start: Cell(0),
            length: 0,
            marks: Vec::new(),
            before: Vec::new(),
            pending: Vec::new(),
        }
    }
}

impl LiveCells {
    pub fn reset(&mut self, start: Cell, end: Cell) {
        (self.start, self.length) = (start, end.words_since(start));
        self.marks.clear();
        self.marks.resize(self.length / 64 + 1, 0);
    }

    /// The index of a cell in the part being collected; `length` or more for any other.
    #[inline(always)]
    fn index(&self, cell: Cell) -> usize {
        cell.0.wrapping_sub(self.start.0) / 8
    }

    #[inline(always)]
    fn is_collected(&self, term: Term) -> bool {
        term.is_pointer() && self.index(term.cell()) < self.length
    }

    /// Whether a cell will exist after the collection.
    pub fn survives(&self, cell: Cell) -> bool {
        let index = self.index(cell);
        index >= self.length || self.marks[index / 64] >> (index % 64) & 1 != 0
    }

    /// Marks a cell, and tells whether that is news.
    #[inline(always)]
    fn claim(&mut self, cell: Cell) -> bool {
        let index = self.index(cell);
        let (word, bit) = (&mut self.marks[index / 64], 1 << (index % 64));
        let fresh = *word & bit == 0;
        *word |= bit;
        fresh
    }

    #[inline(always)]
    fn visit(&mut self, cell: Cell) {
        if self.claim(cell) && self.is_collected(cell.get()) {
            self.pending.push(cell.get());
        }
    }

    #[inline]
    pub fn mark(&mut self, root: Term) {
        if self.is_collected(root) {
            self.pending.push(root);
            self.drain();
        }
    }

    /// Last arguments go on the stack first and come off last, so a list keeps it shallow.
    fn drain(&mut self) {
        while let Some(term) = self.pending.pop() {
            let cell = term.cell();
            match term.tag() {
                tag::VAR => self.visit(cell),
                tag::LIST => {
                    self.visit(cell.at(1));
                    self.visit(cell);
                }
                tag::ATTRIBUTED => (0..3).for_each(|index| self.visit(cell.at(index))),
                _ if !self.claim(cell) => {}
                tag::STRUCT => {
                    let arity = Functor::from_bits(cell.get().bits()).arity();
                    (1..arity + 1).rev().for_each(|index| self.visit(cell.at(index)));
                }
                _ => (1..term.box_words().len()).for_each(|index| _ = self.claim(cell.at(index))),
            }
        }
    }

    /// Ends marking, and gives the top that the heap will have.
    pub fn plan(&mut self) -> Cell {
        let mut count = 0;
        self.before.clear();
        self.before.extend(self.marks.iter().map(|word| {
            count += word.count_ones() as usize;
            count - word.count_ones() as usize
        }));
        self.start.at(count)
    }

    /// Where a cell, or the boundary just below it, moves to.
    #[inline(always)]
    pub fn forward_cell(&self, cell: Cell) -> Cell {
        let index = self.index(cell);
        if index > self.length {
            return cell;
        }
        let lower = self.marks[index / 64] & ((1 << (index % 64)) - 1);
        self.start.at(self.before[index / 64] + lower.count_ones() as usize)
    }

    #[inline(always)]
    pub fn forward(&self, term: Term) -> Term {
        if self.is_collected(term) {
            self.forward_cell(term.cell()).tagged(term.tag())
        } else {
            term
        }
    }

    pub fn slide(&self) {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcnt(live: &LiveCells) {
                live.move_cells();
            }
            // SAFETY: the processor has the instruction.
            return unsafe { with_popcnt(self) };
        }
        self.move_cells();
    }

    #[inline(always)]
    fn move_cells(&self) {
        let (mut destination, mut raw) = (self.start, 0);
        for (index, &word) in self.marks.iter().enumerate() {
            let mut remaining = word;
            while remaining != 0 {
                let mut value =
                    self.start.at(index * 64 + remaining.trailing_zeros() as usize).get();
                remaining &= remaining - 1;
                if raw > 0 {
                    raw -= 1;
                } else {
                    raw = value.raw_words().unwrap_or(0);
                    value = self.forward(value);
                }
                destination.set(value);
                destination = destination.at(1);
            }
        }
    }
}
