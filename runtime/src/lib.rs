//! The runtime of plc: everything that a compiled Prolog program needs while it runs.
//!
//! It knows nothing of the compiler, and can run a program alone by interpreting it. That is how
//! the compiler runs directives and expansion hooks.
//!
//! Rust programs use it through [`embed`]. The other modules are the compiler's side of it: they
//! trust their caller as compiled code does, may change at any time, and are left out of these pages.

include!(concat!(env!("OUT_DIR"), "/atoms.rs"));

#[doc(hidden)]
#[macro_use]
pub mod machine;

#[doc(hidden)]
pub mod arith;
#[doc(hidden)]
pub mod builtins;
mod compact_sort;
#[doc(hidden)]
pub mod database;
#[doc(hidden)]
pub mod fd;
#[doc(hidden)]
pub mod flags;
mod foreign;
mod gc;
#[doc(hidden)]
pub mod interpreter;
#[doc(hidden)]
pub mod load;
#[doc(hidden)]
pub mod native;
#[doc(hidden)]
pub mod os;
mod prompt;
#[doc(hidden)]
pub mod streams;
mod suggest;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tabling;
#[doc(hidden)]
pub mod term;

#[cfg(feature = "embed")]
#[warn(missing_docs)]
pub mod embed;

use machine::Builtin;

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
    os::BUILTINS,
    prompt::ALL_BUILTINS,
    streams::BUILTINS,
    syntax::BUILTINS,
    tabling::BUILTINS,
];
