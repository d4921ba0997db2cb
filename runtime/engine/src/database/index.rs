//! An index threads the clauses of a table into doubly linked chains, one for each key.
//!
//! Clauses that have no key, because of a variable in the indexed place, form one more chain.
//! A search walks its key's chain and that one side by side, so no clause is listed twice and
//! adding or removing one takes constant time.

use super::key::{Key, Shape};
use super::key_map::KeyMap;

/// A clause's place in its table.
pub type Slot = u32;

/// The end of a chain.
pub const END: Slot = Slot::MAX;

/// Which end of a predicate a new clause goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Before the other clauses, as `asserta/1` does.
    First,
    /// After the other clauses, as `assertz/1` does.
    Last,
}

#[derive(Clone, Copy)]
struct Links {
    previous: Slot,
    next: Slot,
}

#[derive(Clone, Copy)]
struct Chain {
    /// Where new searches start. Erased clauses that older searches still see may precede it.
    start: Slot,
    last: Slot,
    length: u32,
}

impl Default for Chain {
    fn default() -> Chain {
        Chain { start: END, last: END, length: 0 }
    }
}

/// Where a search begins in an index, and how many clauses it may have to look at.
#[derive(Clone, Copy)]
pub struct Start {
    pub keyed: Slot,
    pub unkeyed: Slot,
    pub cost: u32,
}

pub struct Index {
    pub shape: Shape,
    links: Vec<Links>,
    keyed: KeyMap<Chain>,
    unkeyed: Chain,
}

impl Index {
    pub fn new(shape: Shape) -> Index {
        Index { shape, links: Vec::new(), keyed: KeyMap::new(), unkeyed: Chain::default() }
    }

    #[inline]
    pub fn next(&self, slot: Slot) -> Slot {
        self.links[slot as usize].next
    }

    /// Starts a search for `key`, moving the chains' starts past clauses that are `erased`.
    #[inline(always)]
    pub fn start(&mut self, key: Option<Key>, erased: impl Fn(Slot) -> bool) -> Start {
        let links = &self.links;
        let first_live = |chain: &mut Chain| {
            while chain.start != END && erased(chain.start) {
                chain.start = links[chain.start as usize].next;
            }
            (chain.start, chain.length)
        };
        let chain = key.and_then(|key| self.keyed.get_mut(key));
        let (keyed, length) = chain.map_or((END, 0), |chain| {
            // Starts fetching the other end of a short chain now, so that the cache misses overlap.
            std::hint::black_box(chain.length > 1 && erased(chain.last));
            first_live(chain)
        });
        let (unkeyed, others) = first_live(&mut self.unkeyed);
        Start { keyed, unkeyed, cost: length + others }
    }

    pub fn insert(&mut self, slot: Slot, key: Option<Key>, place: Place) {
        let chain = match key {
            Some(key) => self.keyed.entry(key, self.links.len()),
            None => &mut self.unkeyed,
        };
        let links = if place == Place::First && chain.start != END {
            Links { previous: self.links[chain.start as usize].previous, next: chain.start }
        } else {
            Links { previous: chain.last, next: END }
        };
        if self.links.len() <= slot as usize {
            self.links.resize(slot as usize + 1, links);
        }
        self.links[slot as usize] = links;
        if links.previous != END {
            self.links[links.previous as usize].next = slot;
        }
        match links.next {
            END => chain.last = slot,
            next => self.links[next as usize].previous = slot,
        }
        if chain.start == links.next {
            chain.start = slot;
        }
        chain.length += 1;
    }

    pub fn remove(&mut self, slot: Slot, key: Option<Key>) {
        let Links { previous, next } = self.links[slot as usize];
        if previous != END {
            self.links[previous as usize].next = next;
        }
        if next != END {
            self.links[next as usize].previous = previous;
        }
        let chain = match key {
            Some(key) if previous == END && next == END => {
                self.keyed.remove(key);
                return;
            }
            Some(key) => self.keyed.get_mut(key).expect("every clause is in its key's chain"),
            None => &mut self.unkeyed,
        };
        if chain.start == slot {
            chain.start = next;
        }
        if chain.last == slot {
            chain.last = previous;
        }
        chain.length -= 1;
    }
}
