//! Where compiled code finds the machine's fields, in bytes from its start.

use std::mem::offset_of;

use crate::machine::Machine;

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
            Field::HeapTop => offset_of!(Machine, heap.top),
            Field::Attention => offset_of!(Machine, attention),
            Field::TrailTop => offset_of!(Machine, trail.top),
            Field::TrailBoundary => offset_of!(Machine, trail.boundary),
            Field::HeapFloor => offset_of!(Machine, trail.floor),
            Field::Frame => offset_of!(Machine, stack.frame),
            Field::Choice => offset_of!(Machine, stack.choice),
            Field::StackLimit => offset_of!(Machine, stack.limit),
            Field::Guard => offset_of!(Machine, stack.guard),
            Field::PendingWakes => offset_of!(Machine, pending_wakes),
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
