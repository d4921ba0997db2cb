//! Terms kept off the heap, out of reach of backtracking and of the collector.

use crate::{Cell, Heap, Term};

/// A copy of a term, made by [`Block::into_record`](crate::Block::into_record). Its pointers are offsets into its own cells.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Record {
    pub(crate) root: Term,
    pub(crate) cells: Box<[Term]>,
    /// The root is then a pair of the term and the solver's constraints on it.
    pub(crate) constrained: bool,
}

impl Record {
    /// The record of an atom or a small integer.
    pub fn of_constant(term: Term) -> Option<Record> {
        (!term.is_pointer()).then(|| Record {
            root: term,
            cells: Box::default(),
            constrained: false,
        })
    }

    /// Whether the root is a pair of the term and the solver's constraints on it.
    pub fn is_constrained(&self) -> bool {
        self.constrained
    }

    /// The words in it that have an atom's tag, as cut barriers do, each with its offset.
    pub fn atoms_and_barriers(&self) -> impl Iterator<Item = (usize, Term)> {
        let mut next = 0;
        let words = std::iter::from_fn(move || {
            let (offset, &word) = (next, self.cells.get(next)?);
            // The bytes of a float, a big integer or a string can be anything.
            next += 1 + word.raw_words().unwrap_or(0);
            Some((offset, word))
        });
        words.filter(|(_, word)| word.is_atom())
    }

    /// The record as a row of words, to store.
    pub fn to_words(&self) -> Vec<Term> {
        [&[Term::index(self.constrained.into()), self.root], &self.cells[..]].concat()
    }

    /// The inverse of [`Record::to_words`].
    pub fn from_words(words: &[Term]) -> Option<Record> {
        let ([constrained, root], cells) = words.split_first_chunk()?;
        Some(Record { root: *root, cells: cells.into(), constrained: constrained.to_index() != 0 })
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
    /// A new copy of a record's root.
    #[inline]
    pub fn recall(&mut self, record: &Record) -> Term {
        record.root.shifted(self.append(&record.cells, Cell(0)))
    }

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
