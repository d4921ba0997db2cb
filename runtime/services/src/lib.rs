//! The built-in predicates, and the state behind them: text, arithmetic, streams, the loader,
//! tabling, CLP(FD) and the prompt. [`new_machine`] puts them together with the engine.
//!
//! It knows nothing of the compiler, and can run a program alone by interpreting it. That is how
//! the compiler runs directives and expansion hooks.

#![forbid(unsafe_code)]

#[macro_use]
extern crate plc_term;
#[macro_use(builtins)]
extern crate plc_engine;

include_atoms!();

mod arguments;
pub mod arith;
mod assembly;
pub mod builtins;
pub mod database;
pub mod executable;
mod fd;
mod flags;
pub mod load;
mod prompt;
mod report;
pub mod slots;
pub mod streams;
pub mod syntax;
mod system;
mod tabling;
mod text;

pub use assembly::{builtin_table, machine_for_image, new_machine, runtime_atoms};

/// Compiled code runs only with the runtime that it was made for. Two commits may share a version
/// number and differ in layouts and atoms, so this has a fingerprint of the source too.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("PLC_FINGERPRINT"));
