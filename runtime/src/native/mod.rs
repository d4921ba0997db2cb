//! The contract between the runtime and compiled code.

mod image;
mod transfer;

pub use image::{Image, NativePredicate, Slice, Stubs, Unit};
pub use transfer::Exit;
pub(crate) use transfer::Handover;
