//! The contract between the runtime and compiled code.

mod assumptions;
mod backtrace;
pub mod formula;
mod image;
pub mod layout;
mod routines;
mod start;
mod stubs;
mod transfer;

pub use assumptions::{Assumptions, class};
pub(crate) use assumptions::{BUILTINS, BrokenAssumption};
pub(crate) use backtrace::Backtrace;
pub use backtrace::Site;
pub use image::{Image, NativePredicate, Slice, StartupGoal, StartupKind, Unit};
pub use routines::{Routine, THROWN};
pub(crate) use stubs::Stubs;
pub use stubs::{LEAVE, RESTORE};
pub use transfer::Exit;
pub(crate) use transfer::Handover;
