//! A machine's atoms: those of its program, and those made since, which can be reclaimed.

use hashbrown::HashTable;

use crate::fixed_atoms::{hash_text, is_vacant};
use crate::{Areas, Atom, FixedAtoms, Functor, Record, Term, tag};

/// The fewest bytes of new atoms that are worth a collection.
const LEAST_ALLOWANCE: isize = 8 << 20;
/// What an atom costs beside its text.
const OVERHEAD: usize = 48;

struct Entry {
    text: Box<str>,
    hash: u64,
    ascii: bool,
    pinned: bool,
}

pub struct AtomTable {
    fixed: FixedAtoms,
    entries: Vec<Option<Entry>>,
    by_text: HashTable<u32>,
    vacant: Vec<u32>,
    /// Bytes of atoms that may still be made before the next collection.
    allowance: isize,
}

impl AtomTable {
    pub fn new(fixed: FixedAtoms) -> AtomTable {
        let by_text = HashTable::new();
        AtomTable {
            fixed,
            entries: Vec::new(),
            by_text,
            vacant: Vec::new(),
            allowance: LEAST_ALLOWANCE,
        }
    }

    #[inline]
    pub fn text(&self, atom: Atom) -> &str {
        match (atom.0 as usize).checked_sub(self.fixed.count()) {
            None => self.fixed.text(atom.0 as usize),
            Some(slot) => self.entries[slot].as_ref().map_or("", |entry| &entry.text),
        }
    }

    /// Takes constant time, apart from atoms that are written in the program.
    pub fn is_ascii(&self, atom: Atom) -> bool {
        match (atom.0 as usize).checked_sub(self.fixed.count()) {
            None => self.text(atom).is_ascii(),
            Some(slot) => self.entries[slot].as_ref().is_none_or(|entry| entry.ascii),
        }
    }

    fn find(&self, text: &str, hash: u64) -> Option<Atom> {
        let matches = |&slot: &u32| {
            self.entries[slot as usize].as_ref().is_some_and(|entry| *entry.text == *text)
        };
        self.fixed
            .find(text, hash)
            .or_else(|| self.by_text.find(hash, matches).map(|&slot| self.atom_at(slot)))
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        let hash = hash_text(text);
        if let Some(atom) = self.find(text, hash) {
            return atom;
        }
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.entries.push(None);
            self.entries.len() as u32 - 1
        });
        self.entries[slot as usize] =
            Some(Entry { text: text.into(), hash, ascii: text.is_ascii(), pinned: false });
        let rehash =
            |&slot: &u32| self.entries[slot as usize].as_ref().map_or(0, |entry| entry.hash);
        self.by_text.insert_unique(hash, slot, rehash);
        self.allowance -= (text.len() + OVERHEAD) as isize;
        self.atom_at(slot)
    }

    #[inline]
    pub fn of_char(&mut self, character: char) -> Atom {
        if character.is_ascii() {
            Atom(character as u32)
        } else {
            self.intern(character.encode_utf8(&mut [0; 4]))
        }
    }

    /// Keeps an atom for good: for one held where the collector does not look.
    pub fn pin(&mut self, atom: Atom) -> Atom {
        let slot = (atom.0 as usize).checked_sub(self.fixed.count());
        if let Some(entry) = slot.and_then(|slot| self.entries[slot].as_mut()) {
            entry.pinned = true;
        }
        atom
    }

    /// How many atoms the table started with. They have the lowest numbers.
    pub fn fixed_count(&self) -> usize {
        self.fixed.count()
    }

    /// Every atom there is.
    pub fn iter(&self) -> impl Iterator<Item = Atom> {
        let made =
            (0..self.entries.len() as u32).filter(|&slot| self.entries[slot as usize].is_some());
        let fixed = (0..self.fixed.count() as u32).map(Atom);
        fixed
            .filter(|&atom| !is_vacant(atom, self.text(atom)))
            .chain(made.map(|slot| self.atom_at(slot)))
    }

    /// The whole table, for [`FixedAtoms::decode`]. Atoms keep their numbers.
    pub fn freeze(&self) -> Vec<u8> {
        let count = (self.fixed.count() + self.entries.len()) as u32;
        FixedAtoms::encode(&(0..count).map(|index| self.text(Atom(index))).collect::<Vec<_>>())
    }

    fn atom_at(&self, slot: u32) -> Atom {
        Atom(self.fixed.count() as u32 + slot)
    }

    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.allowance < 0
    }

    pub fn postpone_collection(&mut self) {
        self.allowance = LEAST_ALLOWANCE;
    }

    pub fn unmarked(&self) -> AtomMarks {
        AtomMarks { first: self.fixed.count(), live: vec![false; self.entries.len()], visited: 0 }
    }

    pub fn sweep(&mut self, marks: &AtomMarks) {
        let mut kept = 0;
        for (slot, place) in self.entries.iter_mut().enumerate() {
            match place {
                Some(entry) if entry.pinned || marks.live[slot] => {
                    kept += entry.text.len() + OVERHEAD
                }
                Some(_) => {
                    *place = None;
                    self.vacant.push(slot as u32);
                }
                None => {}
            }
        }
        self.by_text.retain(|&mut slot| self.entries[slot as usize].is_some());
        self.allowance = LEAST_ALLOWANCE.max((kept + marks.visited * 4) as isize);
    }
}

/// The atoms found to be in use during a collection.
pub struct AtomMarks {
    first: usize,
    live: Vec<bool>,
    /// The work done, which sets how long the next collection waits.
    visited: usize,
}

impl AtomMarks {
    #[inline]
    pub fn atom(&mut self, atom: Atom) {
        self.visited += 1;
        if let Some(live) = self.live.get_mut((atom.0 as usize).wrapping_sub(self.first)) {
            *live = true;
        }
    }

    /// Marks whatever looks like an atom or a functor; any other word is harmless.
    pub fn words(&mut self, words: &[Term]) {
        self.visited += words.len();
        for word in words {
            match word.tag() {
                tag::ATOM => self.atom(Atom(word.to_index() as u32)),
                tag::HEADER => self.atom(Functor::from_bits(word.bits()).name()),
                _ => {}
            }
        }
    }

    /// Marks all that the heap, the trail and the stack name, live or not.
    pub fn areas(&mut self, Areas { heap, trail, stack }: &mut Areas) {
        self.words(heap.base.words(heap.used_words()));
        self.words(trail.base.words(trail.top.words_since(trail.base)));
        self.words(stack.words());
    }

    pub fn record(&mut self, record: &Record) {
        self.words(&[record.root]);
        self.words(&record.cells);
    }
}
