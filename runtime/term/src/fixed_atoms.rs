//! The atoms that a program starts with, in a form that is used in place, with no set-up.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use crate::Atom;

pub(crate) fn hash_text(text: &str) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// A read-only table of atoms. Its bytes are little-endian 32-bit numbers (the count of atoms,
/// the bounds of each text, and an open-addressed hash table) followed by the texts.
#[derive(Clone, Copy)]
pub struct FixedAtoms {
    bounds: &'static [[u8; 4]],
    buckets: &'static [[u8; 4]],
    texts: &'static str,
}

const EMPTY: u32 = u32::MAX;

pub(crate) fn is_vacant(atom: Atom, text: &str) -> bool {
    text.is_empty() && atom != atom!("")
}

fn bucket_count(atoms: usize) -> usize {
    (atoms * 2).next_power_of_two()
}

impl FixedAtoms {
    /// An empty text is a vacant number, unless it is that of the empty atom.
    pub fn encode(texts: &[&str]) -> Vec<u8> {
        let mut buckets = vec![EMPTY; bucket_count(texts.len())];
        let mut numbers = vec![texts.len() as u32, 0];
        for (index, text) in texts.iter().enumerate() {
            numbers.push(numbers[index + 1] + text.len() as u32);
            if is_vacant(Atom(index as u32), text) {
                continue;
            }
            let mut bucket = hash_text(text) as usize % buckets.len();
            while buckets[bucket] != EMPTY {
                bucket = (bucket + 1) % buckets.len();
            }
            buckets[bucket] = index as u32;
        }
        let numbers = numbers.into_iter().chain(buckets).flat_map(u32::to_le_bytes);
        numbers.chain(texts.iter().flat_map(|text| text.bytes())).collect()
    }

    /// Takes what [`FixedAtoms::encode`] or [`AtomTable::freeze`](super::AtomTable::freeze) gave.
    pub fn decode(bytes: &'static [u8]) -> FixedAtoms {
        let numbers = bytes.as_chunks::<4>().0;
        let count = u32::from_le_bytes(numbers[0]) as usize;
        let (bounds, rest) = numbers[1..].split_at(count + 1);
        let buckets = &rest[..bucket_count(count)];
        let texts = &bytes[4 * (1 + bounds.len() + buckets.len())..];
        // SAFETY: `encode` wrote these bytes from strings. Checking would read them all at start-up.
        FixedAtoms { bounds, buckets, texts: unsafe { std::str::from_utf8_unchecked(texts) } }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(crate) fn text(&self, index: usize) -> &'static str {
        let bound = |index: usize| u32::from_le_bytes(self.bounds[index]) as usize;
        &self.texts[bound(index)..bound(index + 1)]
    }

    pub(crate) fn find(&self, text: &str, hash: u64) -> Option<Atom> {
        (hash as usize & (self.buckets.len() - 1)..)
            .map(|bucket| u32::from_le_bytes(self.buckets[bucket & (self.buckets.len() - 1)]))
            .take_while(|&index| index != EMPTY)
            .find(|&index| self.text(index as usize) == text)
            .map(Atom)
    }
}
