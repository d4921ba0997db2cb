//! The trail: what backtracking must undo. It doubles as the collector's record of old cells that
//! point to young ones. Binding an attributed variable also queues a wake-up here.

use std::mem::offset_of;

use crate::{Cell, Heap, HeapPosition, Term, tag};

#[repr(C)]
pub struct Trail {
    pub(crate) top: Cell,
    /// Changes to cells below this are trailed. It is the greater of `floor` and the heap top of
    /// the newest choice point, and so is also where backtracking puts the heap top.
    pub(crate) boundary: Cell,
    /// The heap below this is not reclaimed by backtracking: it has been through a collection, or
    /// holds the value of a non-backtrackable assignment.
    pub(crate) floor: Cell,
    /// The length of `wakes`, where compiled code can read it.
    pending_wakes: usize,
    pub(crate) base: Cell,
    wakes: Vec<Wake>,
}

/// A height of the trail, to undo back to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TrailMark(pub(crate) Cell);

impl TrailMark {
    /// # Safety
    /// `address` must be one that compiled code read from the trail's top, and that is still reached.
    #[inline]
    pub unsafe fn from_address(address: usize) -> TrailMark {
        TrailMark(Cell(address))
    }
}

/// An attributed variable that has been bound.
#[derive(Clone, Copy)]
pub struct Wake {
    pub variable: Term,
    /// Whether the solver has yet to hear of it.
    pub tell_solver: bool,
}

/// The start of bindings that may be taken back without a choice point.
#[must_use]
pub struct Trial {
    pub start: TrailMark,
    boundary: Cell,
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
    /// Where compiled code finds these fields.
    pub const TOP_OFFSET: usize = offset_of!(Trail, top);
    pub const BOUNDARY_OFFSET: usize = offset_of!(Trail, boundary);
    pub const FLOOR_OFFSET: usize = offset_of!(Trail, floor);
    pub const PENDING_WAKES_OFFSET: usize = offset_of!(Trail, pending_wakes);

    pub(crate) fn new(base: Cell, heap_base: Cell) -> Trail {
        let (boundary, floor) = (heap_base, heap_base);
        Trail { top: base, boundary, floor, pending_wakes: 0, base, wakes: Vec::new() }
    }

    #[inline(always)]
    pub fn mark(&self) -> TrailMark {
        TrailMark(self.top)
    }

    /// Where backtracking would put the heap's top.
    #[inline(always)]
    pub fn boundary(&self) -> HeapPosition {
        HeapPosition(self.boundary)
    }

    /// How much of the heap no backtracking reclaims.
    #[inline(always)]
    pub fn floor(&self) -> HeapPosition {
        HeapPosition(self.floor)
    }

    /// Binds an unbound, dereferenced variable. If it has attributes, that queues a wake-up.
    #[inline(always)]
    pub fn bind(&mut self, variable: Term, value: Term) {
        if variable.is_attributed() {
            return self.bind_attributed(variable, value);
        }
        self.bind_plain(variable, value);
    }

    #[inline(always)]
    pub(crate) fn bind_plain(&mut self, variable: Term, value: Term) {
        variable.cell().set(value);
        if variable.cell() < self.boundary {
            self.push(Entry::Binding(variable));
        }
    }

    #[inline(never)]
    fn bind_attributed(&mut self, variable: Term, value: Term) {
        self.bind_quietly(variable, value);
        self.queue(Wake { variable, tell_solver: variable.has_constraints() });
    }

    /// Binds an unbound attributed variable on the solver's behalf: only other attributes wake.
    #[inline]
    pub fn bind_solved(&mut self, variable: Term, value: Term) {
        self.bind_quietly(variable, value);
        if variable.attributes() != Term::NIL {
            self.queue(Wake { variable, tell_solver: false });
        }
    }

    /// Binds an unbound variable, and wakes nothing.
    #[inline(always)]
    pub fn bind_quietly(&mut self, variable: Term, value: Term) {
        variable.cell().set(value);
        // Even a young one is trailed, since undoing the entry is what cancels a wake-up.
        self.push(Entry::Binding(variable));
    }

    /// Overwrites a heap cell until backtracking, and tells whether that took an entry.
    #[inline]
    pub fn assign(&mut self, cell: Cell, value: Term) -> bool {
        let is_old = cell < self.boundary;
        if is_old {
            self.push(Entry::Assignment { cell, old: cell.get() });
        }
        cell.set(value);
        is_old
    }

    /// Records a mark in the solver's own log, for [`Trail::undo_to`] to give back.
    #[inline]
    pub fn push_solver_mark(&mut self, mark: usize) {
        self.push(Entry::Solver(mark));
    }

    /// Undoes the changes since `mark`. Gives the oldest solver's mark among them, which covers
    /// the newer ones.
    #[inline]
    #[must_use]
    pub fn undo_to(&mut self, mark: TrailMark) -> Option<usize> {
        let mut solver_mark = None;
        while self.top > mark.0 {
            match self.pop() {
                Entry::Binding(variable) => {
                    variable.cell().set(variable);
                    if variable.is_attributed() && self.has_wakes() {
                        self.edit_wakes(|wakes| wakes.pop_if(|wake| wake.variable == variable));
                    }
                }
                Entry::Assignment { cell, old } => cell.set(old),
                Entry::Solver(mark) => solver_mark = Some(mark),
            }
        }
        solver_mark
    }

    /// Frees the heap from `top` up, as far as backtracking may, and has all that is left trailed.
    #[inline(always)]
    pub fn reclaim_heap(&mut self, heap: &mut Heap, top: HeapPosition) {
        heap.top = top.0.max(self.floor);
        self.boundary = heap.top;
    }

    /// Trails every binding from now on. End the trial before touching any choice point.
    #[inline]
    pub fn begin_trial(&mut self, heap: &Heap) -> Trial {
        Trial { start: self.mark(), boundary: std::mem::replace(&mut self.boundary, heap.top) }
    }

    #[inline]
    pub fn end_trial(&mut self, trial: Trial) {
        self.boundary = trial.boundary.max(self.floor);
    }

    /// The older variables bound during a trial, oldest binding first.
    pub fn bound_since(&self, trial: &Trial) -> impl DoubleEndedIterator<Item = Term> + use<> {
        let entries = trial.start.0.words(self.top.words_since(trial.start.0));
        entries.iter().copied().filter(|entry| entry.is_var())
    }

    #[inline(always)]
    pub fn has_wakes(&self) -> bool {
        self.pending_wakes != 0
    }

    /// Works on the pending wake-ups, oldest first.
    #[inline(always)]
    pub fn edit_wakes<T>(&mut self, edit: impl FnOnce(&mut Vec<Wake>) -> T) -> T {
        let result = edit(&mut self.wakes);
        self.pending_wakes = self.wakes.len();
        result
    }

    /// The pending wake-up at `index`, of which the solver is from now on taken to have heard.
    #[inline]
    pub fn take_solver_wake(&mut self, index: usize) -> Option<Wake> {
        let wake = self.wakes.get_mut(index)?;
        Some(Wake { tell_solver: std::mem::take(&mut wake.tell_solver), ..*wake })
    }

    #[inline]
    fn queue(&mut self, wake: Wake) {
        self.edit_wakes(|wakes| wakes.push(wake));
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, entry: Entry) {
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
    pub(crate) fn pop(&mut self) -> Entry {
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
