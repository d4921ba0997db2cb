//! The contract between the runtime and compiled code.

mod backtrace;
pub mod formula;
mod image;
pub mod layout;
mod routines;
mod start;
mod transfer;

pub use backtrace::{Backtrace, Site};
pub use image::{Image, NativePredicate, Slice, StartupGoal, StartupKind, Stubs, Unit};
pub use routines::{Routine, THROWN};
pub use transfer::Exit;
pub(crate) use transfer::Handover;
