//! The contract between the runtime and compiled code: how it is entered, what it can call, and
//! where it finds the machine's fields.

pub mod layout;
mod routines;
mod stubs;
mod transfer;

pub use routines::{Routine, THROWN};
pub use stubs::{LEAVE, RESTORE};
pub(crate) use stubs::{fail_code, proceed_code};
pub use transfer::Exit;
