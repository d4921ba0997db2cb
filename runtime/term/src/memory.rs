//! The address space of the heap, the stack and the trail, and the one limit over all three.

use std::io;

use plc_os::address_space::{self, Mapping};

use crate::{Cell, Heap, Stack, StackPointer, Trail};

pub const DEFAULT_STACK_LIMIT: usize = 1 << 30;

/// Frames are linked by 32-bit distances, so the stack can be no larger.
const LARGEST_STACK: usize = 4 << 30;
const SMALLEST_STACK: usize = 16 << 20;
/// The size of the whole mapping, in stacks.
const STACKS: usize = 5;
/// The room in which a machine takes all that it can use.
const AMPLE_ROOM: usize = LARGEST_STACK * STACKS / 2 * 3;
/// The least that is left for `malloc`.
const LEAST_SPARE: usize = 8 << 20;
/// Kept free at the end of each area, for what compiled code adds between two checks and for
/// building the resource error.
const MARGIN: usize = 4 << 20;
const PAGE: usize = 1 << 16;

/// One mapping, touched on demand: the heap and the trail, each twice the size of the stack.
pub struct Memory {
    mapping: Mapping,
    stack_size: usize,
    limit: usize,
    wanted_limit: usize,
}

/// The three areas of one [`Memory`].
pub struct Areas<'m> {
    pub heap: &'m mut Heap,
    pub trail: &'m mut Trail,
    pub stack: &'m mut Stack,
}

/// The bytes that a machine is using.
#[derive(Clone, Copy, Debug)]
pub struct MemoryUsage {
    pub heap: usize,
    pub stack: usize,
    pub trail: usize,
}

impl MemoryUsage {
    pub fn of(heap: &Heap, trail: &Trail, stack: &Stack) -> MemoryUsage {
        MemoryUsage {
            heap: heap.used_words() * 8,
            stack: stack.end.0 - stack.top().0,
            trail: trail.top.0 - trail.base.0,
        }
    }

    pub fn total(self) -> usize {
        self.heap + self.stack + self.trail
    }
}

impl Areas<'_> {
    pub(crate) fn usage(&self) -> MemoryUsage {
        MemoryUsage::of(self.heap, self.trail, self.stack)
    }
}

/// The stack's size when `room` bytes are free. A third of them is left for `malloc`, which has the
/// database, the atoms and the tables, so both parts grow with the room.
fn stack_size_in(room: usize) -> Option<usize> {
    let share = room.min(AMPLE_ROOM) / 3 * 2 / STACKS / PAGE * PAGE;
    (room >= SMALLEST_STACK * STACKS + LEAST_SPARE).then(|| share.max(SMALLEST_STACK))
}

impl Memory {
    /// Takes less when address space is rationed, as under `ulimit -v`.
    pub fn reserve() -> io::Result<Memory> {
        let room = address_space::room().unwrap_or(AMPLE_ROOM);
        Memory::reserve_in(room).or_else(|refusal| {
            // The system may ration it without saying so, as when it does not overcommit.
            let halves = (1..).map(|halvings| room >> halvings);
            let mut useful = halves.take_while(|&room| stack_size_in(room).is_some());
            useful.find(|&room| Mapping::new(room).is_ok()).map_or(Err(refusal), Memory::reserve_in)
        })
    }

    fn reserve_in(room: usize) -> io::Result<Memory> {
        let stack_size = stack_size_in(room).ok_or(address_space::exhausted())?;
        Ok(Memory {
            mapping: Mapping::new(stack_size * STACKS)?,
            stack_size,
            limit: 0,
            wanted_limit: 0,
        })
    }

    fn boundary(&self, stacks: usize) -> Cell {
        Cell(self.mapping.start() + stacks * self.stack_size)
    }

    pub fn empty_heap(&self) -> Heap {
        Heap { top: self.boundary(0), base: self.boundary(0), end: self.boundary(0) }
    }

    pub fn empty_trail(&self) -> Trail {
        Trail::new(self.boundary(2), self.boundary(0))
    }

    pub fn empty_stack(&self) -> Stack {
        Stack::new(StackPointer::to(self.boundary(STACKS)))
    }

    /// Gives the pages between two cells back to the system.
    pub(crate) fn release(&self, from: Cell, to: Cell) {
        let (from, to) = (from.0.next_multiple_of(PAGE), to.0 / PAGE * PAGE);
        if from < to {
            self.mapping.release(from..to);
        }
    }

    /// The bytes that the heap, the stack and the trail may take together.
    #[inline]
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The limit before it was lowered to fit this process's address space.
    pub fn wanted_limit(&self) -> usize {
        self.wanted_limit
    }

    /// A limit beyond the reserved address space is lowered to fit it.
    pub fn set_limit(&mut self, areas: &mut Areas, bytes: usize) {
        self.wanted_limit = bytes.clamp(1 << 16, LARGEST_STACK * 3 / 2);
        self.limit = self.wanted_limit.min(self.stack_size * 3 / 2);
        self.share_out(areas);
    }

    /// Lets the heap and the stack each grow into what the limit leaves.
    pub(crate) fn share_out(&self, areas: &mut Areas) {
        let (limit, usage) = (self.limit, areas.usage());
        // Garbage does not count against the limit, so the heap may run somewhat past it.
        let heap_room = (limit + limit / 8 + MARGIN).min(self.stack_size * 2 - MARGIN);
        areas.heap.end = Cell(areas.heap.base.0 + heap_room);
        let stack_room = limit.saturating_sub(usage.heap + usage.trail).max(limit / 16);
        areas.stack.limit =
            StackPointer(areas.stack.end.0 - stack_room.min(self.stack_size - MARGIN));
    }

    /// Makes room to raise a resource error, until memory is next shared out.
    pub fn open_reserve(&self, areas: &mut Areas) {
        let last = Cell(self.boundary(2).0 - PAGE);
        areas.heap.end = Cell(areas.heap.end.max(areas.heap.top).0 + PAGE).min(last);
        let lowest = StackPointer::to(Cell(self.boundary(4).0 + PAGE));
        areas.stack.limit = StackPointer(areas.stack.limit.0 - PAGE).max(lowest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_room_gives_no_less_to_the_stacks_or_to_malloc() {
        let rooms = (88..40_000).map(|megabytes| megabytes << 20);
        let shares = rooms.map(|room| stack_size_in(room).map(|it| (it, room - it * STACKS)));
        let shares: Vec<_> = shares.map(Option::unwrap).collect();
        assert!(shares.is_sorted_by(|less, more| less.0 <= more.0 && less.1 <= more.1));
        assert_eq!(shares.last().unwrap().0, LARGEST_STACK);
        assert_eq!(stack_size_in(87 << 20), None);
    }
}
