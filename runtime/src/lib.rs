//! The runtime of plc: everything that a compiled Prolog program needs while it runs.
//!
//! It knows nothing of the compiler, and can run a program alone by interpreting it. That is how
//! the compiler runs directives and expansion hooks.

include!(concat!(env!("OUT_DIR"), "/atoms.rs"));

#[macro_use]
pub mod machine;

pub mod arith;
pub mod builtins;
pub mod database;
pub mod fd;
pub mod flags;
mod gc;
pub mod interpreter;
pub mod load;
pub mod native;
pub mod os;
pub mod streams;
pub mod syntax;
pub mod tabling;
pub mod term;

use machine::Builtin;

/// Every built-in, by area.
static BUILTINS: &[&[&[Builtin]]] = &[
    machine::BUILTINS,
    arith::BUILTINS,
    builtins::BUILTINS,
    database::BUILTINS,
    fd::BUILTINS,
    flags::BUILTINS,
    interpreter::BUILTINS,
    load::BUILTINS,
    os::BUILTINS,
    streams::BUILTINS,
    syntax::BUILTINS,
    tabling::BUILTINS,
];
