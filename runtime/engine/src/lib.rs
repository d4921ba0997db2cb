//! The abstract machine that compiled code, the interpreter and the built-ins all run on.
//!
//! Each folder uses only those before it: `image`, `database`, `machine`, `interpreter`, `native`,
//! `driver`. What the engine needs of the layers above, it gets through [`machine::Upcalls`].
//!
//! **This crate is not for users.** It trusts its caller as it trusts compiled code, so a wrong call
//! corrupts memory. `plc-runtime` has the API that is sound whatever its caller does.

#[macro_use]
extern crate plc_term;

include_atoms!();

pub mod database;
pub mod image;
#[macro_use]
pub mod machine;
pub mod driver;
pub mod interpreter;
pub mod native;

#[doc(hidden)]
pub use plc_term::{Functor, atom};

/// The built-ins that are part of the engine's own control.
pub static BUILTINS: &[&[machine::Builtin]] = machine::BUILTINS;
