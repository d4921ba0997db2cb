//! Where compiled code finds the machine's fields, in bytes from its start.

use std::mem::offset_of;

use crate::machine::Machine;
use plc_term::{Heap, Stack, Trail};

/// A word of the machine that compiled code reads or writes.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Field {
    HeapTop,
    Attention,
    TrailTop,
    TrailBoundary,
    HeapFloor,
    Frame,
    Choice,
    StackLimit,
    Guard,
    PendingWakes,
    Handover,
    /// The first of a routine's two.
    Operands,
    /// The first of many.
    Arguments,
}

impl Field {
    pub const fn offset(self) -> usize {
        match self {
            Field::HeapTop => offset_of!(Machine, heap) + Heap::TOP_OFFSET,
            Field::Attention => offset_of!(Machine, attention),
            Field::TrailTop => offset_of!(Machine, trail) + Trail::TOP_OFFSET,
            Field::TrailBoundary => offset_of!(Machine, trail) + Trail::BOUNDARY_OFFSET,
            Field::HeapFloor => offset_of!(Machine, trail) + Trail::FLOOR_OFFSET,
            Field::Frame => offset_of!(Machine, stack) + Stack::FRAME_OFFSET,
            Field::Choice => offset_of!(Machine, stack) + Stack::CHOICE_OFFSET,
            Field::StackLimit => offset_of!(Machine, stack) + Stack::LIMIT_OFFSET,
            Field::Guard => offset_of!(Machine, stack) + Stack::GUARD_OFFSET,
            Field::PendingWakes => offset_of!(Machine, trail) + Trail::PENDING_WAKES_OFFSET,
            Field::Handover => offset_of!(Machine, handover.word),
            Field::Operands => offset_of!(Machine, handover.operands),
            Field::Arguments => offset_of!(Machine, args),
        }
    }
}

/// The room for spilled registers at the bottom of the native frame that compiled code shares.
pub const SPILL_BYTES: usize = 512;

/// In a frame or a choice point: the code, then the 32-bit distance to the previous one, then the
/// number of slots as 32 bits (the runtime keeps flags in the upper half).
pub const CODE: usize = 0;
pub const DISTANCE: usize = 8;
pub const SLOT_COUNT: usize = 12;
