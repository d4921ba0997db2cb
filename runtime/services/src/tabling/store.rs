//! The tables, found by the variant of their call.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use hashbrown::HashTable;
use plc_engine::machine::Continuation;
use plc_term::variant::hash;
use plc_term::{AtomMarks, Term};

use super::answers::Answers;

pub type TableId = usize;

#[derive(Default)]
pub struct Table {
    /// The encoded call. It is empty while the table is free.
    pub call: Box<[Term]>,
    pub answers: Answers,
    /// Present until the table is complete.
    pub progress: Option<Box<Progress>>,
    /// About how many words it holds.
    size: usize,
}

/// The part of a table that lasts only while it is being filled.
#[derive(Default)]
pub struct Progress {
    /// Its place among the incomplete tables, oldest first.
    pub position: usize,
    pub consumers: Vec<Consumer>,
    /// The consumers that have read every answer.
    pub waiting: Vec<usize>,
    /// Whether to forget the table as soon as it is complete.
    pub abolished: bool,
}

pub struct Consumer {
    /// The table that the continuation ends by adding an answer to.
    pub owner: TableId,
    pub cursor: usize,
    pub continuation: Arc<Continuation>,
}

#[derive(Default)]
pub struct Store {
    tables: Vec<Table>,
    /// Each table with the hash of its call.
    index: HashTable<(u64, TableId)>,
    free: Vec<TableId>,
    /// Tables that no new call finds, but that some choice point may still be reading.
    retired: Vec<TableId>,
    size: usize,
}

impl Store {
    #[inline]
    pub fn find(&self, call: &[Term]) -> Option<TableId> {
        let wanted = hash(call);
        let is_same = |&(hash, id): &(u64, TableId)| hash == wanted && *self[id].call == *call;
        self.index.find(wanted, is_same).map(|&(_, id)| id)
    }

    pub fn create(&mut self, call: &[Term], position: usize) -> TableId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.tables.push(Table::default());
            self.tables.len() - 1
        });
        self[id].call = call.into();
        self[id].progress = Some(Box::new(Progress { position, ..Progress::default() }));
        self.charge(id, call.len() + size_of::<Table>() / size_of::<Term>());
        let hash = hash(call);
        self.index.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        id
    }

    #[inline]
    pub fn charge(&mut self, id: TableId, words: usize) {
        self[id].size += words;
        self.size += words;
    }

    /// About how much memory all tables take.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.size * size_of::<Term>()
    }

    /// The tables that calls can find.
    pub fn current(&self) -> Vec<TableId> {
        self.index.iter().map(|&(_, id)| id).collect()
    }

    /// The progress of a table that is known to be incomplete.
    #[inline]
    pub fn progress(&mut self, id: TableId) -> &mut Progress {
        self[id].progress.as_mut().expect("the table is incomplete")
    }

    pub fn complete(&mut self, id: TableId) {
        self[id].answers.seal();
        if self[id].progress.take().is_some_and(|progress| progress.abolished) {
            self.retire(id);
        }
    }

    /// Hides a table from new calls.
    pub fn retire(&mut self, id: TableId) {
        self.unlist(id);
        self.retired.push(id);
    }

    /// Frees the retired tables that nothing reads.
    pub fn sweep(&mut self, is_read: impl Fn(TableId) -> bool) {
        for id in std::mem::take(&mut self.retired) {
            if is_read(id) { self.retired.push(id) } else { self.release(id) }
        }
        if self.free.len() == self.tables.len() {
            *self = Store::default();
        }
    }

    /// Removes a table that nothing reads.
    pub fn discard(&mut self, id: TableId) {
        self.unlist(id);
        self.release(id);
    }

    fn unlist(&mut self, id: TableId) {
        if let Ok(entry) = self.index.find_entry(hash(&self[id].call), |&(_, it)| it == id) {
            entry.remove();
        }
    }

    fn release(&mut self, id: TableId) {
        self.size -= std::mem::take(&mut self[id]).size;
        self.free.push(id);
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for table in &self.tables {
            marks.words(&table.call);
            table.answers.mark_atoms(marks);
            for consumer in table.progress.iter().flat_map(|progress| &progress.consumers) {
                consumer.continuation.mark_atoms(marks);
            }
        }
    }
}

impl Index<TableId> for Store {
    type Output = Table;

    #[inline]
    fn index(&self, id: TableId) -> &Table {
        &self.tables[id]
    }
}

impl IndexMut<TableId> for Store {
    #[inline]
    fn index_mut(&mut self, id: TableId) -> &mut Table {
        &mut self.tables[id]
    }
}
