//! Global variables. Each is a heap cell, so setting one is `setarg/3` or `nb_setarg/3`.

use rustc_hash::FxHashMap;

use super::Machine;
use plc_term::{Atom, Cell, CompactSort, MovableCell, Term};

/// The value of a global that has none, as after backtracking over its first `b_setval/2`.
const UNSET: Term = atom!("$unset").term();

#[derive(Default)]
pub struct Globals {
    by_name: FxHashMap<Atom, Global>,
}

struct Global {
    home: MovableCell,
    history: History,
}

/// Decides whether a value that is set for good needs a new cell, out of reach of the trail.
#[derive(Clone, Copy, PartialEq, Eq)]
enum History {
    Untrailed,
    /// The trail may hold an older value, which backtracking would put back in the cell.
    Trailed,
    /// A library's own, which keeps its cell: the library counts on the trail to restore it.
    Anchored,
}

impl Globals {
    #[inline]
    pub(super) fn find(&self, name: Atom) -> Option<Cell> {
        self.by_name.get(&name).map(|global| global.home.cell())
    }

    #[inline]
    pub fn get(&self, name: Atom) -> Option<Term> {
        self.find(name).map(|cell| cell.value()).filter(|&value| value != UNSET)
    }

    /// The globals that have a value, in a stable order.
    pub fn entries(&self) -> Vec<(Atom, Term)> {
        let visible = self.by_name.keys().filter(|&&name| name != atom!("$attributed"));
        let mut entries: Vec<_> =
            visible.filter_map(|&name| Some((name, self.get(name)?))).collect();
        entries.compact_sort_by_key(|&(name, _)| name);
        entries
    }

    pub(crate) fn roots(&mut self) -> impl Iterator<Item = &mut Term> {
        self.by_name.values_mut().map(|global| global.home.root())
    }

    pub fn is_anchored(&self, name: Atom) -> bool {
        self.by_name.get(&name).is_some_and(|global| global.history == History::Anchored)
    }
}

impl Machine {
    #[inline]
    pub(super) fn global_cell(&mut self, name: Atom, initial: Term) -> Cell {
        self.globals.find(name).unwrap_or_else(|| self.new_global(name, initial, History::Trailed))
    }

    #[cold]
    fn new_global(&mut self, name: Atom, initial: Term, history: History) -> Cell {
        let cell = self.heap.new_cell(initial);
        self.collector.freeze_heap(&self.heap, &mut self.trail);
        let global = Global { home: MovableCell::new(cell), history };
        self.globals.by_name.insert(self.atoms.pin(name), global);
        cell
    }

    /// `b_setval/2`.
    #[inline]
    pub fn assign_global(&mut self, name: Atom, value: Term) {
        let cell = match self.globals.by_name.get_mut(&name) {
            Some(Global { home, history }) => {
                if *history == History::Untrailed {
                    *history = History::Trailed;
                }
                home.cell()
            }
            None => self.new_global(name, UNSET, History::Trailed),
        };
        self.assign(cell, value);
    }

    /// `nb_linkval/2`. Copy the value first for `nb_setval/2`.
    #[inline]
    pub fn set_global(&mut self, name: Atom, value: Term) {
        let cell = match self.globals.by_name.get(&name) {
            Some(global) if global.history != History::Trailed => global.home.cell(),
            _ => self.new_global(name, UNSET, History::Untrailed),
        };
        self.assign_permanently(cell, value);
    }

    /// Makes backtracking over `b_setval/2` restore the global, even if it has been set for good since.
    pub fn anchor_global(&mut self, name: Atom) {
        self.global_cell(name, UNSET);
        self.globals.by_name.entry(name).and_modify(|global| global.history = History::Anchored);
    }

    /// `nb_delete/1`.
    pub fn delete_global(&mut self, name: Atom) {
        self.set_global(name, UNSET);
    }
}
