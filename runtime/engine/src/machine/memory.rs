//! The machine's limit on memory, and the roots that it gives the collector.

use std::slice;
use std::sync::atomic::Ordering;

use super::{Exception, Machine};
use plc_term::{Areas, MemoryUsage};

/// Borrows the areas, and leaves the machine's other fields free.
macro_rules! areas {
    ($m:ident) => {
        &mut Areas { heap: &mut $m.heap, trail: &mut $m.trail, stack: &mut $m.stack }
    };
}

impl Machine {
    /// The bytes that the heap, the stack and the trail may take together.
    #[inline]
    pub fn stack_limit(&self) -> usize {
        self.memory.limit()
    }

    /// The limit before it was lowered to fit this process's address space.
    pub fn wanted_stack_limit(&self) -> usize {
        self.memory.wanted_limit()
    }

    pub fn set_stack_limit(&mut self, bytes: usize) {
        self.memory.set_limit(areas!(self), bytes);
    }

    pub fn memory_usage(&self) -> MemoryUsage {
        MemoryUsage::of(&self.heap, &self.trail, &self.stack)
    }

    /// Makes room to raise a resource error, until the next collection.
    pub fn open_reserve(&mut self) {
        self.memory.open_reserve(areas!(self));
    }

    /// Has the whole heap collected before the next call.
    pub fn request_collection(&mut self) {
        self.collector.request_major();
        self.ask_for_attention();
    }

    /// How many collections there have been.
    pub fn collections(&self) -> u64 {
        self.collector.collections()
    }

    /// Takes interrupts and collects garbage. Only the first `live` arguments are kept.
    pub fn safe_point(&mut self, live: usize) -> Result<(), Exception> {
        self.collect_if_due(live)?;
        self.rearm();
        self.poll()
    }

    /// Sets the heap address at which the collector next wants to run.
    pub fn rearm(&mut self) {
        self.attention.store(self.collector.soft_limit(&self.heap, &self.memory), Ordering::SeqCst);
    }

    /// Collects if it is time. Only the first `live` arguments are roots.
    pub(super) fn collect_if_due(&mut self, live: usize) -> Result<(), Exception> {
        let atoms_due = self.atoms.wants_collection();
        let is_due = atoms_due || self.collector.is_due(&self.heap, &self.trail, &self.memory);
        if self.has_wakes() || !is_due {
            return Ok(());
        }
        self.collector.collect(areas!(self), &self.memory, &mut |visit| {
            visit(&mut self.args[..live]);
            self.globals.roots().for_each(|root| visit(slice::from_mut(root)));
            self.services.iter_mut().for_each(|service| visit(service.roots()));
        });
        if atoms_due || self.collector.is_stressed() {
            self.collect_atoms(live);
        }
        if self.memory_usage().total() > self.stack_limit() {
            Err(Exception::Overflow)
        } else {
            Ok(())
        }
    }

    fn collect_atoms(&mut self, live: usize) {
        // The Rust code under a nested query may hold atoms, and the compiler numbers them.
        if self.queries.depth > 1 || self.image.is_none() {
            return self.atoms.postpone_collection();
        }
        let mut marks = self.atoms.unmarked();
        marks.areas(areas!(self));
        marks.words(&self.args[..live]);
        self.bags.mark_atoms(&mut marks);
        self.interrupts.mark_atoms(&mut marks);
        self.database.mark_atoms(&mut marks);
        self.services.iter().for_each(|service| service.mark_atoms(&mut marks));
        self.atoms.sweep(&marks);
    }
}
