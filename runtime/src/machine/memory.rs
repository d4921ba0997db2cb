//! The address space of the heap, the stack and the trail, and the one limit over all three.

use std::io;

use super::{Machine, Stack, StackPointer, Trail};
use crate::term::{Cell, Heap};

pub const DEFAULT_STACK_LIMIT: usize = 1 << 30;

/// Frames are linked by 32-bit distances, so the stack can be no larger.
const LARGEST_STACK: usize = 4 << 30;
const SMALLEST_STACK: usize = 16 << 20;
/// Kept free at the end of each area, for what compiled code adds between two checks and for
/// building the resource error.
const MARGIN: usize = 4 << 20;
const PAGE: usize = 1 << 16;

/// One mapping, touched on demand: the heap and the trail, each twice the size of the stack.
pub(crate) struct Memory {
    start: usize,
    stack_size: usize,
    limit: usize,
}

/// The bytes that a machine is using.
#[derive(Clone, Copy, Debug)]
pub struct MemoryUsage {
    pub heap: usize,
    pub stack: usize,
    pub trail: usize,
}

impl MemoryUsage {
    pub fn total(self) -> usize {
        self.heap + self.stack + self.trail
    }
}

impl Memory {
    /// Takes less when address space is rationed, as under `ulimit -v`.
    pub(super) fn reserve() -> io::Result<Memory> {
        let mut stack_size = LARGEST_STACK;
        loop {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
            let access = libc::PROT_READ | libc::PROT_WRITE;
            // SAFETY: a new anonymous mapping disturbs nothing.
            let start =
                unsafe { libc::mmap(std::ptr::null_mut(), stack_size * 5, access, flags, -1, 0) };
            if start != libc::MAP_FAILED {
                return Ok(Memory { start: start as usize, stack_size, limit: 0 });
            }
            stack_size /= 2;
            if stack_size < SMALLEST_STACK {
                return Err(io::Error::last_os_error());
            }
        }
    }

    fn boundary(&self, stacks: usize) -> Cell {
        Cell(self.start + stacks * self.stack_size)
    }

    pub(super) fn empty_heap(&self) -> Heap {
        Heap { top: self.boundary(0), base: self.boundary(0), end: self.boundary(0) }
    }

    pub(super) fn empty_trail(&self) -> Trail {
        Trail::new(self.boundary(2), self.boundary(0))
    }

    pub(super) fn empty_stack(&self) -> Stack {
        Stack::new(StackPointer::to(self.boundary(5)))
    }

    /// Gives the pages between two cells back to the system.
    pub(crate) fn release(&self, from: Cell, to: Cell) {
        let (from, to) = (from.0.next_multiple_of(PAGE), to.0 / PAGE * PAGE);
        if from < to {
            // SAFETY: callers pass unused parts of this mapping, which read as zeros afterwards.
            unsafe { libc::madvise(from as *mut libc::c_void, to - from, libc::MADV_DONTNEED) };
        }
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and its machine is going away.
        unsafe { libc::munmap(self.start as *mut libc::c_void, self.stack_size * 5) };
    }
}

impl Machine {
    /// The bytes that the heap, the stack and the trail may take together.
    pub fn stack_limit(&self) -> usize {
        self.memory.limit
    }

    /// A limit beyond the reserved address space is lowered to fit it.
    pub fn set_stack_limit(&mut self, bytes: usize) {
        self.memory.limit = bytes.clamp(1 << 16, self.memory.stack_size * 3 / 2);
        self.share_out_memory();
    }

    pub fn memory_usage(&self) -> MemoryUsage {
        MemoryUsage {
            heap: self.heap.used_words() * 8,
            stack: self.stack.end.0 - self.stack.top().0,
            trail: self.trail.top.0 - self.trail.base.0,
        }
    }

    /// Lets the heap and the stack each grow into what the limit leaves.
    pub(crate) fn share_out_memory(&mut self) {
        let (limit, usage) = (self.memory.limit, self.memory_usage());
        // Garbage does not count against the limit, so the heap may run somewhat past it.
        let heap_room = (limit + limit / 8 + MARGIN).min(self.memory.stack_size * 2 - MARGIN);
        self.heap.end = Cell(self.heap.base.0 + heap_room);
        let stack_room = limit.saturating_sub(usage.heap + usage.trail).max(limit / 16);
        self.stack.limit =
            StackPointer(self.stack.end.0 - stack_room.min(self.memory.stack_size - MARGIN));
    }

    /// Makes room to raise a resource error, until memory is next shared out.
    pub(crate) fn open_reserve(&mut self) {
        let last = Cell(self.memory.boundary(2).0 - PAGE);
        self.heap.end = Cell(self.heap.end.max(self.heap.top).0 + PAGE).min(last);
        let lowest = StackPointer::to(Cell(self.memory.boundary(4).0 + PAGE));
        self.stack.limit = StackPointer(self.stack.limit.0 - PAGE).max(lowest);
    }
}
