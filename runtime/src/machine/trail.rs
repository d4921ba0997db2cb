//! The trail: what backtracking must undo. It doubles as the collector's record of old cells that
//! point to young ones.

use super::Machine;
use crate::fd;
use crate::term::{Cell, Term, tag};

#[repr(C)]
pub(crate) struct Trail {
    pub top: Cell,
    /// Changes to cells below this are trailed. It is the greater of `floor` and the heap top of
    /// the newest choice point, and so is also where backtracking puts the heap top.
    pub boundary: Cell,
    /// The heap below this is not reclaimed by backtracking: it has been through a collection, or
    /// holds the value of a non-backtrackable assignment.
    pub floor: Cell,
    pub base: Cell,
}

/// One change. Entries are read from the top down.
#[derive(Clone, Copy)]
pub(crate) enum Entry {
    /// One word: the variable itself.
    Binding(Term),
    /// Two words: the old value, then the cell.
    Assignment { cell: Cell, old: Term },
    /// One word: a mark in the constraint solver's own log.
    Solver(usize),
}

const ASSIGNMENT: u64 = tag::LIST;
const SOLVER: u64 = tag::INT;

impl Trail {
    pub(super) fn new(base: Cell, heap_base: Cell) -> Trail {
        Trail { top: base, boundary: heap_base, floor: heap_base, base }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        let mut push = |word: Term| {
            self.top.set(word);
            self.top = self.top.at(1);
        };
        match entry {
            Entry::Binding(variable) => push(variable),
            Entry::Solver(mark) => push(Term::index(mark)),
            Entry::Assignment { cell, old } => {
                push(old);
                push(cell.tagged(ASSIGNMENT));
            }
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Entry {
        self.top = self.top.before(1);
        let word = self.top.get();
        match word.tag() {
            SOLVER => Entry::Solver(word.to_index()),
            ASSIGNMENT => {
                self.top = self.top.before(1);
                Entry::Assignment { cell: word.cell(), old: self.top.get() }
            }
            _ => Entry::Binding(word),
        }
    }
}

/// The start of bindings that may be taken back without a choice point.
#[must_use]
pub struct Trial {
    trail_top: Cell,
    boundary: Cell,
}

impl Machine {
    /// Binds an unbound, dereferenced variable. If it has attributes, that queues a wake-up.
    #[inline(always)]
    pub fn bind(&mut self, variable: Term, value: Term) {
        if variable.is_attributed() {
            return self.bind_attributed(variable, value);
        }
        self.bind_plain(variable, value);
    }

    #[inline(always)]
    pub(super) fn bind_plain(&mut self, variable: Term, value: Term) {
        variable.cell().set(value);
        if variable.cell() < self.trail.boundary {
            self.trail.push(Entry::Binding(variable));
        }
    }

    /// Overwrites a heap cell until backtracking, as `setarg/3` does.
    #[inline]
    pub fn assign(&mut self, cell: Cell, value: Term) {
        debug_assert!(self.heap.holds(cell));
        if cell < self.trail.boundary {
            self.push_unbounded(Entry::Assignment { cell, old: cell.get() });
        }
        cell.set(value);
    }

    /// Overwrites a heap cell for good, as `nb_linkarg/3` does. Copy the value first for `nb_setarg/3`.
    #[inline]
    pub fn assign_permanently(&mut self, cell: Cell, value: Term) {
        debug_assert!(self.heap.holds(cell));
        let value = value.deref();
        if value.is_pointer() {
            self.freeze_heap();
            self.collector.remember(cell);
        }
        cell.set(value);
    }

    /// Keeps all that is on the heap now from being reclaimed by backtracking.
    pub fn freeze_heap(&mut self) {
        self.trail.floor = self.heap.top;
        self.trail.boundary = self.heap.top;
        self.collector.frozen = self.heap.top;
    }

    /// Backtracking past this point will call `fd::undo` with `mark`.
    #[inline]
    pub fn trail_solver(&mut self, mark: usize) {
        self.push_unbounded(Entry::Solver(mark));
    }

    /// Bindings are bounded by the size of the heap. These entries are not, so they must be able
    /// to bring on a collection by themselves.
    #[inline]
    fn push_unbounded(&mut self, entry: Entry) {
        self.trail.push(entry);
        if self.trail.top > self.collector.trail_threshold {
            self.ask_for_attention();
        }
    }

    #[inline]
    pub(crate) fn undo_to(&mut self, mark: Cell) {
        // Undoing the solver's log to its oldest mark covers the newer ones.
        let mut solver_mark = None;
        while self.trail.top > mark {
            match self.trail.pop() {
                Entry::Binding(variable) => {
                    variable.cell().set(variable);
                    if variable.is_attributed() {
                        self.cancel_wake(variable);
                    }
                }
                Entry::Assignment { cell, old } => cell.set(old),
                Entry::Solver(mark) => solver_mark = Some(mark),
            }
        }
        if let Some(mark) = solver_mark {
            fd::undo(self, mark);
        }
    }

    /// Trails every binding from now on. End the trial before touching any choice point.
    #[inline]
    pub fn begin_trial(&mut self) -> Trial {
        Trial {
            trail_top: self.trail.top,
            boundary: std::mem::replace(&mut self.trail.boundary, self.heap.top),
        }
    }

    /// The older variables bound during a trial, oldest binding first.
    pub fn bound_since(&self, trial: &Trial) -> impl DoubleEndedIterator<Item = Term> + use<> {
        let entries = trial.trail_top.words(self.trail.top.words_since(trial.trail_top));
        entries.iter().copied().filter(|entry| entry.is_var())
    }

    /// Takes the bindings back, and their wake-ups with them. The heap is left as it is.
    #[inline]
    pub fn undo_trial(&mut self, trial: Trial) {
        self.undo_to(trial.trail_top);
        self.keep_trial(trial);
    }

    #[inline]
    pub fn keep_trial(&mut self, trial: Trial) {
        self.trail.boundary = trial.boundary.max(self.trail.floor);
    }
}
