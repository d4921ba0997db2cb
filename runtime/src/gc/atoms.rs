//! Reclaiming the atoms that nothing names any more.

use crate::machine::Machine;

impl Machine {
    pub(super) fn collect_atoms(&mut self, live_arguments: usize) {
        // The Rust code under a nested query may hold atoms, and the compiler numbers them.
        if self.depth > 1 || self.image.is_none() {
            return self.atoms.postpone_collection();
        }
        let mut marks = self.atoms.unmarked();
        marks.words(self.heap.base.words(self.heap.used_words()));
        marks.words(self.trail.base.words(self.trail.top.words_since(self.trail.base)));
        marks.words(self.stack.words());
        marks.words(&self.args[..live_arguments]);
        self.bags.mark_atoms(&mut marks);
        self.interrupts.mark_atoms(&mut marks);
        self.database.mark_atoms(&mut marks);
        self.tables.mark_atoms(&mut marks);
        self.atoms.sweep(&marks);
    }
}
