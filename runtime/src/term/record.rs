//! Terms kept off the heap, out of reach of backtracking and of the collector.

use super::{Cell, Heap, Term};

/// A copy of a term, made by `Machine::record`. Its pointers are offsets into its own cells.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Record {
    pub(crate) root: Term,
    pub(crate) cells: Box<[Term]>,
    /// The root is then a pair of the term and the solver's constraints on it.
    pub(crate) constrained: bool,
}

impl Record {
    /// The record as plain numbers, to store.
    pub fn to_words(&self) -> impl Iterator<Item = u64> {
        [u64::from(self.constrained), self.root.bits()]
            .into_iter()
            .chain(self.cells.iter().map(|cell| cell.bits()))
    }

    /// The inverse of [`Record::to_words`].
    pub fn from_words(mut words: impl Iterator<Item = u64>) -> Option<Record> {
        let (constrained, root) = (words.next()? != 0, Term::from_bits(words.next()?));
        Some(Record { root, cells: words.map(Term::from_bits).collect(), constrained })
    }
}

impl Term {
    /// The same word, after what it points to has moved by `shift` bytes.
    #[inline(always)]
    pub(crate) fn shifted(self, shift: usize) -> Term {
        if self.is_pointer() {
            Term::from_bits(self.bits().wrapping_add(shift as u64))
        } else {
            self
        }
    }
}

/// The cells of a self-contained block, as they read once it has moved by `shift` bytes.
#[inline(always)]
pub(crate) fn rebase(cells: &[Term], shift: usize) -> impl Iterator<Item = Term> {
    let mut raw = 0;
    cells.iter().map(move |&word| {
        if raw > 0 {
            raw -= 1;
            return word;
        }
        raw = word.raw_words().unwrap_or(0);
        word.shifted(shift)
    })
}

impl Heap {
    /// Appends a block whose pointers count from `origin`, and gives the shift that they took.
    pub(crate) fn append(&mut self, cells: &[Term], origin: Cell) -> usize {
        let start = self.allocate(cells.len());
        let shift = start.0.wrapping_sub(origin.0);
        for (index, word) in rebase(cells, shift).enumerate() {
            start.at(index).set(word);
        }
        shift
    }
}
