//! A native stack that grows. Goals recurse once for each step of a proof, which no thread's own
//! stack would bear.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use corosensei::stack::{DefaultStack, Stack};

use super::store::HOST;
use super::{Error, Result, Store};

const SEGMENT_SIZE: usize = 32 << 20;
/// Left at the end of each segment for the user's code, and for queries inside queries.
const RESERVE: usize = 8 << 20;

#[derive(Default)]
pub(super) struct Segments {
    /// The end of the usable part of the segment that is running; zero on the thread's own stack.
    floor: usize,
    in_use: usize,
    spare: Vec<DefaultStack>,
}

impl Segments {
    /// A segment, and the floor to run it with.
    pub fn take(&mut self, memory_limit: usize) -> Result<(DefaultStack, usize)> {
        if self.in_use * (SEGMENT_SIZE - RESERVE) > memory_limit {
            return Err(Error::MemoryLimit);
        }
        let segment = self.spare.pop().map_or_else(|| DefaultStack::new(SEGMENT_SIZE), Ok)?;
        let floor = segment.base().get() - (SEGMENT_SIZE - RESERVE);
        self.in_use += 1;
        Ok((segment, floor))
    }

    pub fn give_back(&mut self, segment: DefaultStack) {
        self.in_use -= 1;
        self.spare.push(segment);
    }

    /// Between queries: keeps one segment, and forgets those of a search that was never finished.
    #[inline]
    pub fn reset(&mut self) {
        (self.floor, self.in_use) = (0, 0);
        if self.spare.len() > 1 {
            self.spare.truncate(1);
        }
    }

    /// Notes a change of segment, and gives the floor of the one that was left.
    pub fn run(&mut self, floor: usize) -> usize {
        std::mem::replace(&mut self.floor, floor)
    }

    /// Tells by address, since the user's code may have changed stacks for reasons of its own.
    #[inline(always)]
    fn has_room(&self) -> bool {
        let here = 0u8;
        let room = (&raw const here as usize).wrapping_sub(self.floor);
        self.floor != 0 && room < SEGMENT_SIZE - RESERVE
    }
}

/// The segments of a store's machine, apart from the store.
pub(super) struct NativeStack<'s>(Store<'s>);

impl<'s> Store<'s> {
    #[inline(always)]
    pub(super) fn native_stack(&self) -> NativeStack<'s> {
        NativeStack(self.alias())
    }
}

impl NativeStack<'_> {
    /// Runs `work` where there is room for it.
    #[inline(always)]
    pub fn grow<T>(self, work: impl FnOnce() -> T) -> Result<T> {
        if self.0.engine(|m| m.services[&HOST].segments.has_room()) {
            Ok(work())
        } else {
            self.switch(work)
        }
    }

    #[cold]
    #[inline(never)]
    fn switch<T>(self, work: impl FnOnce() -> T) -> Result<T> {
        let limit = self.0.engine(|m| m.stack_limit());
        let (mut segment, floor) = self.0.engine(|m| m.services[&HOST].segments.take(limit))?;
        let outer = self.0.engine(|m| m.services[&HOST].segments.run(floor));
        let result = corosensei::on_stack(&mut segment, || catch_unwind(AssertUnwindSafe(work)));
        self.0.engine(|m| {
            m.services[&HOST].segments.run(outer);
            m.services[&HOST].segments.give_back(segment);
        });
        Ok(result.unwrap_or_else(|payload| resume_unwind(payload)))
    }
}
