//! Global variables. Each is a heap cell, so setting one is `setarg/3` or `nb_setarg/3`.

use rustc_hash::FxHashMap;

use super::Machine;
use crate::compact_sort::CompactSort;
use crate::term::{Atom, Cell, Term, tag};

/// The value of a global that has none, as after backtracking over its first `b_setval/2`.
const UNSET: Term = atom!("$unset").term();

#[derive(Default)]
pub struct Globals {
    /// References to the cells, which the collector follows and moves.
    cells: FxHashMap<Atom, Term>,
}

impl Globals {
    #[inline]
    pub(super) fn find(&self, name: Atom) -> Option<Cell> {
        self.cells.get(&name).map(|reference| reference.cell())
    }

    #[inline]
    pub fn get(&self, name: Atom) -> Option<Term> {
        self.find(name).map(|cell| cell.get().deref()).filter(|&value| value != UNSET)
    }

    /// The globals that have a value, in a stable order.
    pub fn entries(&self) -> Vec<(Atom, Term)> {
        let visible = self.cells.keys().filter(|&&name| name != atom!("$attributed"));
        let mut entries: Vec<_> =
            visible.filter_map(|&name| Some((name, self.get(name)?))).collect();
        entries.compact_sort_by_key(|&(name, _)| name);
        entries
    }

    pub(crate) fn roots(&mut self) -> impl Iterator<Item = &mut Term> {
        self.cells.values_mut()
    }
}

impl Machine {
    #[inline]
    pub(super) fn global_cell(&mut self, name: Atom, initial: Term) -> Cell {
        self.globals.find(name).unwrap_or_else(|| {
            let cell = self.heap.allocate(1);
            cell.set(initial);
            self.freeze_heap();
            self.globals.cells.insert(self.atoms.pin(name), cell.tagged(tag::VAR));
            cell
        })
    }

    /// `b_setval/2`.
    #[inline]
    pub fn assign_global(&mut self, name: Atom, value: Term) {
        let cell = self.global_cell(name, UNSET);
        self.assign(cell, value);
    }

    /// `nb_linkval/2`. Copy the value first for `nb_setval/2`.
    #[inline]
    pub fn set_global(&mut self, name: Atom, value: Term) {
        let cell = self.global_cell(name, UNSET);
        self.assign_permanently(cell, value);
    }

    /// `nb_delete/1`.
    pub fn delete_global(&mut self, name: Atom) {
        self.set_global(name, UNSET);
    }
}
