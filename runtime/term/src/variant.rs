//! Terms as flat words that are equal exactly when the terms are variants.
//!
//! The words are a breadth-first copy with no sharing, whose pointers count from its start. So they
//! can be hashed and compared as they are, and put back on the heap by one pass.

use rustc_hash::FxHashMap;

use crate::{Cell, Heap, OutOfMemory, Term, is_cyclic, tag};

/// Why a term cannot be in a table.
#[derive(Clone, Copy)]
pub enum Unfit {
    Cyclic,
    Attributed,
}

/// Holds the latest encoding, and keeps its buffers for the next.
#[derive(Default)]
pub struct Encoder {
    pub words: Vec<Term>,
    /// The variables that were met, in the same order for all variants.
    pub variables: Vec<Term>,
    homes: FxHashMap<Term, Term>,
}

impl Encoder {
    /// Small terms are not worth a search for cycles.
    const UNCHECKED_WORDS: usize = 1 << 12;

    /// Encodes several terms at once, in at most `limit` words. Their roots come first.
    #[inline]
    pub fn encode(&mut self, roots: &[Term], limit: usize) -> Result<(), Unfit> {
        self.words.clear();
        self.words.extend(roots.iter().map(|root| root.deref()));
        if !self.variables.is_empty() {
            self.variables.clear();
            self.homes.clear();
        }
        if self.words.iter().any(|word| word.is_pointer()) {
            self.expand(roots, limit)
        } else {
            Ok(())
        }
    }

    fn expand(&mut self, roots: &[Term], limit: usize) -> Result<(), Unfit> {
        let (mut next, mut check_at) = (0, Self::UNCHECKED_WORDS);
        while next < self.words.len() {
            let term = self.words[next].deref();
            self.words[next] = match term.tag() {
                tag::INT | tag::ATOM => term,
                tag::HEADER => {
                    next += 1 + term.raw_words().unwrap_or(0);
                    continue;
                }
                tag::ATTRIBUTED if is_constrained(term) => return Err(Unfit::Attributed),
                tag::VAR | tag::ATTRIBUTED => self.home(term, next),
                _ => self.enqueue(term),
            };
            next += 1;
            if self.words.len() > check_at {
                if self.words.len() > limit {
                    OutOfMemory::raise()
                }
                if roots.iter().any(|&root| is_cyclic(root)) {
                    return Err(Unfit::Cyclic);
                }
                check_at = limit;
            }
        }
        Ok(())
    }

    /// A variable lives in the word where it first occurs.
    fn home(&mut self, variable: Term, here: usize) -> Term {
        *self.homes.entry(variable).or_insert_with(|| {
            self.variables.push(variable);
            Cell(0).at(here).tagged(tag::VAR)
        })
    }

    /// Appends the cells of a compound or a box, and points to them.
    fn enqueue(&mut self, term: Term) -> Term {
        let pointer = Cell(0).at(self.words.len()).tagged(term.tag());
        self.words.extend_from_slice(match term.as_compound() {
            Some(compound) if term.tag() == tag::STRUCT => term.cell().words(1 + compound.arity()),
            Some(_) => term.cell().words(2),
            None => term.box_words(),
        });
        pointer
    }
}

fn is_constrained(variable: Term) -> bool {
    variable.attributes() != Term::NIL || variable.has_constraints()
}

/// The `count` terms that were encoded as `words`. If they are all atoms or small integers, the
/// result is `words` itself.
#[inline]
pub fn decode<'a>(heap: &mut Heap, words: &'a [Term], count: usize) -> &'a [Term] {
    if words[..count].iter().any(|word| word.is_pointer()) {
        Cell(heap.append(words, Cell(0))).words(count)
    } else {
        &words[..count]
    }
}

/// Every bit depends on every word, since answers often differ only in small regular steps.
#[inline]
pub fn hash(words: &[Term]) -> u64 {
    words.iter().fold(0x243f_6a88_85a3_08d3, |state, word| {
        let product = u128::from(state ^ word.bits()) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}
