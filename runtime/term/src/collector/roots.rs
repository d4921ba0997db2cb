//! Finding everything that points into the part of the heap being collected, and tidying the trail.

use rustc_hash::FxHashSet;

use super::live::LiveCells;
use super::{Collector, OtherRoots};
use crate::trail::Entry;
use crate::{Areas, Cell, Choice, Frame, StackPointer, Term, Trail};

/// Marks on frames. A frame never changes, so once through a collection it points only to old cells.
const NEW: u16 = 0;
const OLD: u16 = 1;
const GATHERED: u16 = 2;

pub(super) struct Roots {
    frames: Vec<Frame>,
    /// The choice points pushed since `start` was the heap top, newest first, each with the number
    /// of `entries` that are newer than it.
    choices: Vec<(Choice, usize)>,
    /// The trail entries that backtracking still needs, newest first. They are off the trail.
    entries: Vec<Entry>,
    /// The cells below `start` that have been changed.
    changed: Vec<Cell>,
    /// How many trail entries were looked at.
    scanned: usize,
}

impl Roots {
    pub fn gather(collector: &Collector, areas: &mut Areas, start: Cell) -> Roots {
        let changed = collector.remembered.iter().copied().filter(|&cell| cell < start).collect();
        let (frames, choices, entries) = (Vec::new(), Vec::new(), Vec::new());
        let mut roots = Roots { frames, choices, entries, changed, scanned: 0 };
        let major = start < collector.old_top;
        roots.gather_frames(areas.stack.frame, areas.stack.end, major);
        for choice in areas.stack.choices() {
            roots.gather_entries(
                areas.trail,
                choice.trail_top(),
                choice.heap_top().max(collector.frozen),
                start,
            );
            if choice.heap_top() <= start {
                break;
            }
            roots.choices.push((choice, roots.entries.len()));
            roots.gather_frames(choice.frame(), areas.stack.end, major);
        }
        if areas.stack.choices().next().is_none() {
            roots.gather_entries(areas.trail, areas.trail.base, areas.heap.base, start);
        }
        roots.changed.sort_unstable();
        roots.changed.dedup();
        roots
    }

    fn gather_frames(&mut self, innermost: Frame, end: StackPointer, major: bool) {
        let wanted = |frame: &Frame| frame.mark() == NEW || major && frame.mark() == OLD;
        for frame in innermost.ancestry(end).take_while(wanted) {
            frame.set_mark(GATHERED);
            self.frames.push(frame);
        }
    }

    /// Takes the entries above `mark` off the trail. Backtracking to it makes the cells from
    /// `needed_below` up unreachable, so their entries are dropped.
    fn gather_entries(&mut self, trail: &mut Trail, mark: Cell, needed_below: Cell, start: Cell) {
        let first = self.entries.len();
        let mut repeats = false;
        while trail.top > mark {
            let entry = trail.pop();
            let cell = cell_of(entry);
            self.changed.extend(cell.filter(|&cell| cell < start));
            self.scanned += 1;
            if cell.is_none_or(|cell| cell < needed_below) {
                repeats |= !matches!(entry, Entry::Binding(_));
                self.entries.push(entry);
            }
        }
        if repeats {
            // Of several changes to one place, undoing the oldest is enough.
            let mut places = FxHashSet::default();
            let mut segment = self.entries.split_off(first);
            segment.reverse();
            segment.retain(|&entry| {
                matches!(entry, Entry::Binding(_)) || places.insert(cell_of(entry))
            });
            self.entries.extend(segment.into_iter().rev());
        }
    }

    /// Visits each root once.
    pub fn for_each(&mut self, others: OtherRoots, mut visit: impl FnMut(&mut Term)) {
        let frame_slots = self.frames.iter().map(|frame| frame.slots());
        let slots = frame_slots.chain(self.choices.iter().map(|(choice, _)| choice.slots()));
        let cells = slots.flat_map(|slots| {
            let (first, count) = (Cell(slots.as_ptr() as usize), slots.len());
            (0..count).map(move |index| first.at(index))
        });
        cells.chain(self.changed.iter().copied()).for_each(|cell| {
            let mut root = cell.get();
            visit(&mut root);
            cell.set(root);
        });
        for entry in &mut self.entries {
            if let Entry::Assignment { old, .. } = entry {
                visit(old);
            }
        }
        others(&mut |roots| roots.iter_mut().for_each(&mut visit));
    }

    /// Puts the entries of surviving cells back on the trail, and gives the entries looked at.
    pub fn finish(
        mut self,
        collector: &mut Collector,
        trail: &mut Trail,
        live: &LiveCells,
    ) -> usize {
        self.frames.iter().for_each(|frame| frame.set_mark(OLD));
        let restore = |trail: &mut Trail, entries: &mut Vec<Entry>, newer: usize| {
            for entry in entries
                .drain(newer..)
                .rev()
                .filter(|&it| cell_of(it).is_none_or(|cell| live.survives(cell)))
            {
                trail.push(match entry {
                    Entry::Binding(variable) => Entry::Binding(live.forward(variable)),
                    Entry::Assignment { cell, old } => {
                        Entry::Assignment { cell: live.forward_cell(cell), old }
                    }
                    Entry::Solver(_) => entry,
                });
            }
        };
        for &(choice, newer) in self.choices.iter().rev() {
            restore(trail, &mut self.entries, newer);
            choice.save(Choice::TRAIL, trail.top);
            choice.save(Choice::HEAP, live.forward_cell(choice.heap_top()));
        }
        restore(trail, &mut self.entries, 0);

        collector.remembered.retain(|&cell| cell < collector.pinned);
        collector.remembered.sort_unstable();
        collector.remembered.dedup();
        self.scanned
            + self.frames.len() * Frame::HEADER_WORDS
            + self.choices.len() * Choice::HEADER_WORDS
    }
}

fn cell_of(entry: Entry) -> Option<Cell> {
    match entry {
        Entry::Binding(variable) => Some(variable.cell()),
        Entry::Assignment { cell, .. } => Some(cell),
        Entry::Solver(_) => None,
    }
}
