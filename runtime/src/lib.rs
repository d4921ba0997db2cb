//! The runtime of plc: everything that a compiled Prolog program needs while it runs.
//!
//! It knows nothing of the compiler, and can run a program alone by interpreting it. That is how
//! the compiler runs directives and expansion hooks.
//!
//! **This crate is not for users.** Its safe functions take raw words and trust their caller as they
//! trust compiled code, so a wrong call corrupts memory. Depend on `plc-runtime`, which exports
//! [`embed`], the one module that is sound whatever its caller does.

include!(concat!(env!("OUT_DIR"), "/atoms.rs"));

#[macro_use]
pub mod machine;

pub mod arith;
pub mod builtins;
mod compact_sort;
pub mod database;
pub mod fd;
pub mod flags;
mod foreign;
mod gc;
pub mod interpreter;
pub mod load;
pub mod native;
pub mod os;
mod prompt;
pub mod streams;
mod suggest;
pub mod syntax;
pub mod tabling;
pub mod term;

#[cfg(feature = "embed")]
#[warn(missing_docs)]
pub mod embed;

use machine::Builtin;

/// Compiled code runs only with the runtime that it was made for. Two commits may share a version
/// number and differ in layouts and atoms, so this has a fingerprint of the source too.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("PLC_FINGERPRINT"));

/// Every built-in, by area.
static BUILTINS: &[&[&[Builtin]]] = &[
    machine::BUILTINS,
    arith::BUILTINS,
    builtins::BUILTINS,
    database::BUILTINS,
    fd::BUILTINS,
    flags::BUILTINS,
    &[foreign::BUILTINS],
    interpreter::BUILTINS,
    load::BUILTINS,
    &[native::BUILTINS],
    os::BUILTINS,
    prompt::ALL_BUILTINS,
    streams::BUILTINS,
    syntax::BUILTINS,
    tabling::BUILTINS,
];
