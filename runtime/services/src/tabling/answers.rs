//! The answers of one table: a set of encoded bindings, in the order they were found.

use plc_term::variant::hash;
use plc_term::{AtomMarks, Term};

use super::index::Index;

/// Up to this many answers are searched without an index.
const FEW: usize = 8;

#[derive(Default)]
pub struct Answers {
    words: Vec<Term>,
    /// Where each answer's words end.
    ends: Vec<u32>,
    index: Index,
    /// For a mode-directed table, the aggregated arguments of each answer.
    values: Vec<Value>,
    /// For a mode-directed table being filled, the answers in the order that they were set or
    /// improved. Consumers read this, and so see an answer again when it changes.
    changes: Vec<u32>,
}

struct Value {
    words: Box<[Term]>,
    /// Its latest place in `changes`.
    changed_at: usize,
}

/// What adding an answer found, with the answer's number.
pub enum Insertion {
    New(usize),
    Known(usize),
}

impl Answers {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn bindings(&self, answer: usize) -> &[Term] {
        span(&self.words, &self.ends, answer)
    }

    #[inline]
    pub fn value(&self, answer: usize) -> Option<&[Term]> {
        self.values.get(answer).map(|value| &*value.words)
    }

    #[inline]
    pub fn insert(&mut self, bindings: &[Term]) -> Insertion {
        let count = self.len();
        let known = if count <= FEW {
            (0..count).find(|&answer| self.bindings(answer) == bindings)
        } else {
            let is_same = |answer| span(&self.words, &self.ends, answer) == bindings;
            self.index.find_or_insert(hash(bindings) as u32, count, is_same)
        };
        if let Some(answer) = known {
            return Insertion::Known(answer);
        }
        self.words.extend_from_slice(bindings);
        self.ends.push(self.words.len() as u32);
        if count == FEW {
            self.build_index();
        }
        Insertion::New(count)
    }

    fn build_index(&mut self) {
        for answer in 0..self.len() {
            self.index.find_or_insert(hash(self.bindings(answer)) as u32, answer, |_| false);
        }
    }

    /// Gives a new answer its value, or changes an old one's. Says whether that made a difference.
    pub fn set_value(&mut self, answer: usize, words: &[Term]) -> bool {
        if self.value(answer) == Some(words) {
            return false;
        }
        let value = Value { words: words.into(), changed_at: self.changes.len() };
        self.changes.push(answer as u32);
        match self.values.get_mut(answer) {
            Some(old) => *old = value,
            None => self.values.push(value),
        }
        true
    }

    /// The first answer that a reader at `cursor` has not seen, and its cursor after that.
    #[inline]
    pub fn read(&self, cursor: usize) -> Option<(usize, usize)> {
        if self.changes.is_empty() {
            return (cursor < self.len()).then_some((cursor, cursor + 1));
        }
        (cursor..self.changes.len()).find_map(|place| {
            let answer = self.changes[place] as usize;
            (self.values[answer].changed_at == place).then_some((answer, place + 1))
        })
    }

    /// Drops what only adding answers needs.
    pub fn seal(&mut self) {
        self.index = Index::default();
        self.changes = Vec::new();
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        marks.words(&self.words);
        self.values.iter().for_each(|value| marks.words(&value.words));
    }
}

#[inline]
fn span<'a>(words: &'a [Term], ends: &[u32], answer: usize) -> &'a [Term] {
    let start = answer.checked_sub(1).map_or(0, |previous| ends[previous]);
    &words[start as usize..ends[answer] as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn duplicates_are_found_with_and_without_the_index() {
        let mut answers = Answers::default();
        for count in 0..4 * FEW {
            assert!(
                matches!(answers.insert(&[Term::index(count)]), Insertion::New(n) if n == count)
            );
            for old in 0..=count {
                assert!(
                    matches!(answers.insert(&[Term::index(old)]), Insertion::Known(n) if n == old)
                );
            }
        }
    }

    #[test]
    fn a_reader_skips_values_that_were_improved() {
        let mut answers = Answers::default();
        for (answer, value) in [(0, 9), (1, 9), (0, 5)] {
            answers.insert(&[Term::index(answer)]);
            assert!(answers.set_value(answer, &[Term::int(value)]));
        }
        assert!(!answers.set_value(0, &[Term::int(5)]));
        assert_eq!([0, 2, 3].map(|at| answers.read(at)), [Some((1, 2)), Some((0, 3)), None]);
    }
}
