//! A hash index over things that are kept, and numbered, elsewhere.
//!
//! A large table spends its time waiting for memory. Linear probing with the hash beside the
//! number makes that one wait for each answer, where a general hash table has two.

#[derive(Default)]
pub struct Index {
    /// Empty, or a power of two long and at most three quarters full.
    slots: Vec<Slot>,
    len: usize,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// The number plus one; zero in a free slot.
    entry: u32,
}

impl Index {
    /// The number for which `is_same` holds. If there is none, `number` is entered.
    #[inline]
    pub fn find_or_insert(
        &mut self,
        hash: u32,
        number: usize,
        is_same: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        if self.len * 4 >= self.slots.len() * 3 {
            self.grow();
        }
        let place = self.probe(hash, is_same);
        let found = (self.slots[place].entry as usize).checked_sub(1);
        if found.is_none() {
            self.slots[place] = Slot { hash, entry: number as u32 + 1 };
            self.len += 1;
        }
        found
    }

    /// The slot of the match, or else the free one where it belongs. The search starts from the
    /// hash's high bits, so that growing reads and writes memory in order.
    #[inline]
    fn probe(&self, hash: u32, is_same: impl Fn(usize) -> bool) -> usize {
        let mut place = (hash as usize * self.slots.len()) >> u32::BITS;
        loop {
            let slot = self.slots[place];
            if slot.entry == 0 || slot.hash == hash && is_same(slot.entry as usize - 1) {
                return place;
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); (self.slots.len() * 2).max(32)];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.entry != 0 {
                let place = self.probe(slot.hash, |_| false);
                self.slots[place] = slot;
            }
        }
    }
}
