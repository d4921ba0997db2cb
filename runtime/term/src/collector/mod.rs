//! The garbage collector: precise, generational and sliding.
//!
//! Sliding keeps cells in order of age, which variable comparison and backtracking rely on. A minor
//! collection looks only at what was allocated since the last one; the trail lists the older cells
//! that point there. This file decides when to collect, and how much.

mod live;
mod roots;

use crate::{Areas, Cell, Heap, HeapPosition, Memory, Term, Trail};
use live::LiveCells;
use roots::Roots;

/// Small enough to stay in the cache when little survives.
const LEAST_NURSERY: usize = 768 << 10;
const GREATEST_NURSERY: usize = 32 << 20;
const LEAST_MAJOR_THRESHOLD: usize = 16 << 20;
/// Under `PLC_GC_STRESS`, the bytes between collections, and the minor ones to each major.
const STRESS_NURSERY: usize = 256;
const STRESS_MINORS: u64 = 7;

/// Shows the collector the roots outside the heap, the trail and the stack, some at a time.
pub type OtherRoots<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&mut [Term]));

pub struct Collector {
    /// The heap below this has survived a collection.
    old_top: Cell,
    /// The heap below this is older than the innermost query, and is not moved.
    pinned: Cell,
    /// The heap below this may be reachable through a non-backtrackable assignment.
    frozen: Cell,
    /// Old or pinned cells assigned to without trailing.
    remembered: Vec<Cell>,
    nursery: usize,
    /// The size of the old heap that brings on a major collection.
    major_threshold: usize,
    trail_threshold: Cell,
    /// How far the heap has reached since its spare pages were last given back.
    high_water: Cell,
    requested: bool,
    stress: bool,
    collections: u64,
    live: LiveCells,
}

impl Collector {
    pub fn new(heap: &Heap, trail: &Trail) -> Collector {
        let base = heap.base;
        let stress = std::env::var_os("PLC_GC_STRESS").is_some();
        Collector {
            old_top: base,
            pinned: base,
            frozen: base,
            remembered: Vec::new(),
            nursery: if stress { STRESS_NURSERY } else { LEAST_NURSERY },
            major_threshold: LEAST_MAJOR_THRESHOLD,
            trail_threshold: Cell(trail.top.0 + LEAST_NURSERY),
            high_water: base,
            requested: false,
            stress,
            collections: 0,
            live: LiveCells::default(),
        }
    }

    /// Overwrites a heap cell for good, and keeps the value from being reclaimed by backtracking.
    #[inline]
    pub fn assign_permanently(&mut self, heap: &Heap, trail: &mut Trail, cell: Cell, value: Term) {
        debug_assert!(heap.holds(cell));
        let value = value.deref();
        if value.is_pointer() {
            self.freeze_heap(heap, trail);
            if cell < self.young_start() && self.remembered.last() != Some(&cell) {
                self.remembered.push(cell);
            }
        }
        cell.set(value);
    }

    /// Keeps all that is on the heap now from being reclaimed by backtracking.
    #[inline]
    pub fn freeze_heap(&mut self, heap: &Heap, trail: &mut Trail) {
        (trail.floor, trail.boundary, self.frozen) = (heap.top, heap.top, heap.top);
    }

    /// Keeps the heap below `top` where it is, and gives the place that was pinned before.
    #[inline]
    pub fn pin(&mut self, top: HeapPosition) -> HeapPosition {
        HeapPosition(std::mem::replace(&mut self.pinned, top.0))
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

    /// Makes the next collection due, and has it cover the whole heap.
    pub fn request_major(&mut self) {
        self.requested = true;
    }

    /// How many collections there have been.
    pub fn collections(&self) -> u64 {
        self.collections
    }

    /// The heap address at which the collector next wants to run.
    pub fn soft_limit(&self, heap: &Heap, memory: &Memory) -> usize {
        (self.young_start().0 + self.nursery.min(memory.limit() / 8)).min(heap.end.0)
    }

    /// Bindings are bounded by the size of the heap. The trail's other entries are not, so they must
    /// be able to bring on a collection by themselves.
    #[inline]
    pub fn is_trail_full(&self, trail: &Trail) -> bool {
        trail.top > self.trail_threshold
    }

    pub fn is_due(&self, heap: &Heap, trail: &Trail, memory: &Memory) -> bool {
        self.requested
            || heap.has_reached(self.soft_limit(heap, memory))
            || self.is_trail_full(trail)
    }

    /// Whether `PLC_GC_STRESS` wants the latest collection to be of everything.
    pub fn is_stressed(&self) -> bool {
        self.stress && self.collections.is_multiple_of(STRESS_MINORS)
    }

    /// Collects the young part of the heap, and then all of it if it has grown enough.
    pub fn collect(&mut self, areas: &mut Areas, memory: &Memory, others: OtherRoots) {
        self.high_water = self.high_water.max(areas.heap.top);
        let mut work = self.collect_from(self.young_start(), areas, others);
        self.collections += 1;
        let usage = areas.usage();
        let has_grown =
            usage.heap + usage.trail > self.major_threshold || usage.total() > memory.limit();
        if std::mem::take(&mut self.requested) || has_grown || self.is_stressed() {
            let major_work = self.collect_from(self.pinned, areas, others);
            work += if self.is_stressed() { major_work } else { 0 };
            self.after_major(areas, memory);
        }
        self.adapt(work);
        self.trail_threshold = Cell(areas.trail.top.0 + self.nursery.max(LEAST_NURSERY));
        memory.share_out(areas);
    }

    fn after_major(&mut self, areas: &Areas, memory: &Memory) {
        let usage = areas.usage();
        self.major_threshold =
            LEAST_MAJOR_THRESHOLD.max((usage.heap + usage.trail) * 3 + usage.stack);
        let needed = Cell(areas.heap.base.0 + self.major_threshold + GREATEST_NURSERY);
        memory.release(needed, self.high_water);
        self.high_water = self.high_water.min(needed);
    }

    /// Collects the heap from `start` up, and gives the bytes that it had to look at.
    fn collect_from(&mut self, start: Cell, areas: &mut Areas, others: OtherRoots) -> usize {
        let mut live = std::mem::take(&mut self.live);
        live.reset(start, areas.heap.top);
        let mut roots = Roots::gather(self, areas, start);
        let mut root_count = 0;
        roots.for_each(others, |&mut root| {
            root_count += 1;
            live.mark(root);
        });
        let top = live.plan();
        roots.for_each(others, |root| *root = live.forward(*root));
        live.slide();
        root_count += roots.finish(self, areas.trail, &live);
        (self.frozen, self.old_top, self.live) = (live.forward_cell(self.frozen), top, live);
        (areas.heap.top, areas.trail.floor, areas.trail.boundary) = (top, top, top);
        top.0 - start.0 + root_count * 8
    }
}
