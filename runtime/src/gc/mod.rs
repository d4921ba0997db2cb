//! The garbage collector: precise, generational and sliding.
//!
//! Sliding keeps cells in order of age, which variable comparison and backtracking rely on. A minor
//! collection looks only at what was allocated since the last one; the trail lists the older cells
//! that point there. This file decides when to collect, and how much.

mod atoms;
mod live;
mod roots;

use std::sync::atomic::Ordering;

use crate::machine::{Exception, Machine};
use crate::term::Cell;
use live::LiveCells;
use roots::Roots;

/// Small enough to stay in the cache when little survives.
const LEAST_NURSERY: usize = 768 << 10;
const GREATEST_NURSERY: usize = 32 << 20;
const LEAST_MAJOR_THRESHOLD: usize = 16 << 20;
/// Under `PLC_GC_STRESS`, the bytes between collections, and the minor ones to each major.
const STRESS_NURSERY: usize = 256;
const STRESS_MINORS: u64 = 7;

pub(crate) struct Collector {
    /// The heap below this has survived a collection.
    old_top: Cell,
    /// The heap below this is older than the innermost query, and is not moved.
    pub pinned: Cell,
    /// The heap below this may be reachable through a non-backtrackable assignment.
    pub frozen: Cell,
    /// Old or pinned cells assigned to without trailing.
    remembered: Vec<Cell>,
    nursery: usize,
    /// The size of the old heap that brings on a major collection.
    major_threshold: usize,
    pub trail_threshold: Cell,
    /// How far the heap has reached since its spare pages were last given back.
    high_water: Cell,
    requested: bool,
    stress: bool,
    collections: u64,
    live: LiveCells,
}

impl Collector {
    pub fn new(base: Cell) -> Collector {
        let stress = std::env::var_os("PLC_GC_STRESS").is_some();
        Collector {
            old_top: base,
            pinned: base,
            frozen: base,
            remembered: Vec::new(),
            nursery: if stress { STRESS_NURSERY } else { LEAST_NURSERY },
            major_threshold: LEAST_MAJOR_THRESHOLD,
            trail_threshold: Cell(0),
            high_water: base,
            requested: false,
            stress,
            collections: 0,
            live: LiveCells::default(),
        }
    }

    #[inline]
    pub fn remember(&mut self, cell: Cell) {
        if cell < self.old_top.max(self.pinned) && self.remembered.last() != Some(&cell) {
            self.remembered.push(cell);
        }
    }

    /// Where the part of the heap that a minor collection looks at starts.
    fn young_start(&self) -> Cell {
        self.old_top.max(self.pinned)
    }

    /// Sizes the next nursery so that the work of collecting stays a small share of allocating.
    fn adapt(&mut self, work: usize) {
        self.nursery = if self.stress {
            STRESS_NURSERY + work * 2
        } else {
            (work * 8).max(self.nursery * 3 / 4).clamp(LEAST_NURSERY, GREATEST_NURSERY.max(work))
        };
    }
}

impl Machine {
    /// Has the whole heap collected before the next call.
    pub fn request_collection(&mut self) {
        self.collector.requested = true;
        self.ask_for_attention();
    }

    /// How many collections there have been.
    pub fn collections(&self) -> u64 {
        self.collector.collections
    }

    fn nursery_end(&self) -> Cell {
        let nursery = self.collector.nursery.min(self.stack_limit() / 8);
        Cell(self.collector.young_start().0 + nursery).min(self.heap.end)
    }

    /// Sets the heap address at which the collector next wants to run.
    pub(crate) fn rearm(&mut self) {
        if self.collector.trail_threshold == Cell(0) {
            self.collector.trail_threshold = Cell(self.trail.top.0 + LEAST_NURSERY);
        }
        self.attention.store(self.nursery_end().0, Ordering::SeqCst);
    }

    /// Collects if it is time. Only the first `live` arguments are roots.
    pub(crate) fn collect_if_due(&mut self, live: usize) -> Result<(), Exception> {
        let atoms_due = self.atoms.wants_collection();
        let full =
            self.heap.top >= self.nursery_end() || self.trail.top > self.collector.trail_threshold;
        if self.has_wakes() || !(full || atoms_due || self.collector.requested) {
            return Ok(());
        }
        self.collector.high_water = self.collector.high_water.max(self.heap.top);
        let mut work = self.collect_from(self.collector.young_start(), live);

        let collector = &mut self.collector;
        collector.collections += 1;
        let stressed = collector.stress && collector.collections.is_multiple_of(STRESS_MINORS);
        let usage = self.memory_usage();
        let grown = usage.heap + usage.trail > self.collector.major_threshold
            || usage.total() > self.stack_limit();
        if std::mem::take(&mut self.collector.requested) || grown || stressed {
            let major_work = self.collect_from(self.collector.pinned, live);
            work += if stressed { major_work } else { 0 };
            self.after_major();
        }
        if atoms_due || stressed {
            self.collect_atoms(live);
        }
        self.collector.adapt(work);
        self.collector.trail_threshold =
            Cell(self.trail.top.0 + self.collector.nursery.max(LEAST_NURSERY));
        self.share_out_memory();
        if self.memory_usage().total() > self.stack_limit() {
            Err(Exception::Overflow)
        } else {
            Ok(())
        }
    }

    fn after_major(&mut self) {
        let usage = self.memory_usage();
        let threshold = LEAST_MAJOR_THRESHOLD.max((usage.heap + usage.trail) * 3 + usage.stack);
        self.collector.major_threshold = threshold;
        let needed = Cell(self.heap.base.0 + threshold + GREATEST_NURSERY);
        self.memory.release(needed, self.collector.high_water);
        self.collector.high_water = self.collector.high_water.min(needed);
    }

    /// Collects the heap from `start` up, and gives the bytes that it had to look at.
    fn collect_from(&mut self, start: Cell, live_arguments: usize) -> usize {
        let mut live = std::mem::take(&mut self.collector.live);
        live.reset(start, self.heap.top);
        let mut roots = Roots::gather(self, start, live_arguments);
        let mut root_count = 0;
        roots.for_each(self, |&mut root| {
            root_count += 1;
            live.mark(root);
        });
        let top = live.plan();
        roots.for_each(self, |root| *root = live.forward(*root));
        live.slide();
        root_count += roots.finish(self, &live);

        self.collector.frozen = live.forward_cell(self.collector.frozen);
        self.collector.old_top = top;
        self.collector.live = live;
        (self.heap.top, self.trail.floor, self.trail.boundary) = (top, top, top);
        top.0 - start.0 + root_count * 8
    }
}
