//! The clauses of one predicate, under the logical update view.
//!
//! Every change starts a new generation, and a search sees the clauses of the generation it began
//! in. A search that has left a choice point is a *reader*. Readers come and go in stack order, so
//! the table knows exactly who can still see an erased clause: it is freed at once if nobody can,
//! and otherwise when the oldest reader that can is gone.

use super::clause::Clause;
use super::index::{END, Index, Place, Slot, Start};
use super::key::{Key, Shape, Signature};
use plc_term::Term;

/// So few clauses are scanned faster than they are looked up.
const SHORT_SCAN: u32 = 8;

/// Bounds the cost of an assert when a predicate is called in very many ways.
const MAX_INDEXES: usize = 16;

/// An emptied table with more slots than this gives its memory back.
const SPARE_SLOTS: usize = 64;

const NEVER: u64 = u64::MAX;

struct Entry {
    /// The generation that added the clause, negated if it went first: this sorts the clauses.
    order: i64,
    erased: u64,
    clause: Clause,
}

impl Entry {
    #[inline]
    fn is_visible(&self, generation: u64) -> bool {
        self.order.unsigned_abs() <= generation && generation < self.erased
    }
}

struct Reader {
    generation: u64,
    /// Erased clauses that no older reader sees.
    keeps: Vec<Slot>,
}

/// How far a search has come.
#[derive(Clone, Copy)]
pub struct Cursor {
    generation: u64,
    index: u32,
    signature: Signature,
    /// Its places in the two chains. `near` is in the one that it last took a clause from.
    near: Slot,
    far: Slot,
}

#[derive(Default)]
pub struct Table {
    entries: Vec<Entry>,
    free: Vec<Slot>,
    /// The first, which exists once there is a clause, has no keys: it lists every clause.
    indexes: Vec<Index>,
    readers: Vec<Reader>,
    generation: u64,
    live: u32,
    live_rules: u32,
}

impl Table {
    /// How many clauses a new search would see.
    pub fn len(&self) -> usize {
        self.live as usize
    }

    /// How many of them are rules.
    pub fn rules(&self) -> usize {
        self.live_rules as usize
    }

    #[inline]
    pub fn clause(&self, slot: Slot) -> &Clause {
        &self.entries[slot as usize].clause
    }

    /// A number that no other clause of this table ever has.
    pub fn serial(&self, slot: Slot) -> i64 {
        self.entries[slot as usize].order
    }

    pub fn is_erased(&self, slot: Slot) -> bool {
        self.entries[slot as usize].erased != NEVER
    }

    /// The slot of the live clause with this serial number, which is likely to be `hint`.
    pub fn find(&self, serial: i64, hint: Slot) -> Option<Slot> {
        let slot = match self.entries.get(hint as usize) {
            Some(entry) if entry.order == serial => hint,
            _ => self.entries.iter().position(|entry| entry.order == serial)? as Slot,
        };
        (!self.is_erased(slot)).then_some(slot)
    }

    /// The slots of the live clauses, in order.
    pub fn slots(&self) -> Vec<Slot> {
        let mut slots: Vec<Slot> =
            (0..self.entries.len() as Slot).filter(|&slot| !self.is_erased(slot)).collect();
        slots.sort_unstable_by_key(|&slot| self.serial(slot));
        slots
    }

    /// Every clause in memory, erased or not.
    pub fn stored(&self) -> impl Iterator<Item = &Clause> {
        self.entries.iter().map(|entry| &entry.clause)
    }

    pub fn add(&mut self, clause: Clause, place: Place) -> Slot {
        let born = self.generation as i64 + 1;
        self.insert(clause, if place == Place::First { -born } else { born }, place)
    }

    /// Appends a clause that keeps the serial number it had when it was frozen.
    pub fn restore(&mut self, clause: Clause, serial: i64) {
        self.insert(clause, serial, Place::Last);
    }

    #[inline]
    fn insert(&mut self, clause: Clause, order: i64, place: Place) -> Slot {
        if self.indexes.is_empty() {
            self.indexes.push(Index::new(Shape::Nothing));
        }
        let slot = self.free.pop().unwrap_or(self.entries.len() as Slot);
        for index in &mut self.indexes {
            index.insert(slot, Key::of_clause(index.shape, &clause), place);
        }
        self.live_rules += u32::from(clause.is_rule());
        let entry = Entry { order, erased: NEVER, clause };
        match self.entries.get_mut(slot as usize) {
            Some(vacant) => *vacant = entry,
            None => self.entries.push(entry),
        }
        self.generation = self.generation.max(order.unsigned_abs());
        self.live += 1;
        slot
    }

    /// Erases a clause, unless that has happened already.
    pub fn erase(&mut self, slot: Slot) {
        let entry = &mut self.entries[slot as usize];
        if entry.erased != NEVER {
            return;
        }
        self.generation += 1;
        self.live -= 1;
        self.live_rules -= u32::from(entry.clause.is_rule());
        entry.erased = self.generation;
        let born = entry.order.unsigned_abs();
        let oldest = self.readers.partition_point(|reader| reader.generation < born);
        match self.readers.get_mut(oldest) {
            Some(reader) => reader.keeps.push(slot),
            None => self.release(&[slot]),
        }
    }

    pub fn erase_all(&mut self) {
        if self.readers.is_empty() && self.entries.len() > SPARE_SLOTS {
            self.reset();
        }
        let mut cursor = self.search(&[]);
        while let Some(slot) = self.next(&mut cursor) {
            self.erase(slot);
        }
    }

    fn reset(&mut self) {
        *self = Table { generation: self.generation, ..Table::default() };
    }

    fn release(&mut self, slots: &[Slot]) {
        if self.live == 0 && self.readers.is_empty() && self.entries.len() > SPARE_SLOTS {
            return self.reset();
        }
        for &slot in slots {
            let clause = std::mem::take(&mut self.entries[slot as usize].clause);
            for index in &mut self.indexes {
                index.remove(slot, Key::of_clause(index.shape, &clause));
            }
            self.free.push(slot);
        }
    }

    /// Keeps what `cursor` sees in memory until the matching [`Table::remove_reader`].
    pub fn add_reader(&mut self, cursor: &Cursor) {
        self.readers.push(Reader { generation: cursor.generation, keeps: Vec::new() });
    }

    pub fn remove_reader(&mut self) {
        if let Some(reader) = self.readers.pop().filter(|reader| !reader.keeps.is_empty()) {
            self.release(&reader.keeps);
        }
    }

    /// Begins a search for the clauses whose heads may match the dereferenced `arguments`.
    #[inline(always)]
    pub fn search(&mut self, arguments: &[Term]) -> Cursor {
        let (index, start) = match self.live {
            0 => (0, Start { keyed: END, unkeyed: END, cost: 0 }),
            1..=SHORT_SCAN => (0, self.start(0, None)),
            _ => self.best_start(arguments),
        };
        let Start { keyed, unkeyed, .. } = start;
        let (near, far) = if keyed == END { (unkeyed, END) } else { (keyed, unkeyed) };
        let signature = Signature::of_terms(arguments);
        Cursor { generation: self.generation, index: index as u32, signature, near, far }
    }

    /// Tries the bound arguments one at a time, then all of them together and in depth, and stops
    /// at the first index that is selective enough. So only indexes that are needed get built.
    fn best_start(&mut self, arguments: &[Term]) -> (usize, Start) {
        let single = arguments.iter().enumerate().filter_map(|(position, &argument)| {
            Some((Shape::Argument(position as u32), Key::of_term(argument)?))
        });
        let combined = std::iter::once_with(|| Key::of_ground_terms(arguments)).flatten();
        let mut best: Option<(usize, Start)> = None;
        for (shape, key) in single.chain(combined) {
            let Some(index) = self.index_for(shape) else { continue };
            let start = self.start(index, Some(key));
            if start.cost <= SHORT_SCAN {
                return (index, start);
            }
            if best.is_none_or(|(_, best)| start.cost < best.cost) {
                best = Some((index, start));
            }
        }
        best.unwrap_or_else(|| (0, self.start(0, None)))
    }

    #[inline(always)]
    fn start(&mut self, index: usize, key: Option<Key>) -> Start {
        self.indexes[index].start(key, |slot| self.entries[slot as usize].erased != NEVER)
    }

    #[inline]
    fn index_for(&mut self, shape: Shape) -> Option<usize> {
        let known = self.indexes.iter().position(|index| index.shape == shape);
        known.or_else(|| self.build_index(shape))
    }

    #[cold]
    fn build_index(&mut self, shape: Shape) -> Option<usize> {
        if self.indexes.len() >= MAX_INDEXES && !matches!(shape, Shape::Argument(_)) {
            return None;
        }
        // Erased clauses that await release go in too, since release takes them out of every index.
        let mut slots = self.slots();
        slots.extend(self.readers.iter().flat_map(|reader| &reader.keeps));
        let mut index = Index::new(shape);
        for slot in slots {
            index.insert(slot, Key::of_clause(shape, self.clause(slot)), Place::Last);
        }
        self.indexes.push(index);
        Some(self.indexes.len() - 1)
    }

    /// The next clause that `cursor` sees and whose signature fits.
    #[inline(always)]
    pub fn next(&self, cursor: &mut Cursor) -> Option<Slot> {
        loop {
            let Cursor { near, far, .. } = *cursor;
            if far != END && (near == END || self.serial(far) < self.serial(near)) {
                (cursor.near, cursor.far) = (far, near);
            }
            let slot = cursor.near;
            let entry = self.entries.get(slot as usize)?;
            cursor.near = self.successor(cursor.index, slot, cursor.generation);
            if entry.clause.signature.may_match(cursor.signature)
                && entry.is_visible(cursor.generation)
            {
                return Some(slot);
            }
        }
    }

    /// Like [`Table::next`], but looks at every argument, as is worth doing to spare a choice point.
    #[inline(always)]
    pub fn next_likely(&self, cursor: &mut Cursor, arguments: &[Term]) -> Option<Slot> {
        loop {
            let slot = self.next(cursor)?;
            if self.clause(slot).may_match(arguments) {
                return Some(slot);
            }
        }
    }

    /// The next slot of a chain that existed in `generation`. A cursor must not rest on a younger
    /// clause, because that can be freed under it.
    #[inline(always)]
    fn successor(&self, index: u32, mut slot: Slot, generation: u64) -> Slot {
        loop {
            slot = self.indexes[index as usize].next(slot);
            if slot == END || generation == self.generation {
                return slot;
            }
            match self.serial(slot) {
                order if order > generation as i64 => return END,
                order if order.unsigned_abs() <= generation => return slot,
                _ => {}
            }
        }
    }
}
