//! Tests a `plc` command on random programs, and shrinks those that it gets wrong.
//!
//! A program that uses every feature makes the compiler assume nothing, so it tests nothing that
//! is assumed. Each program here draws up to three features, and a random part of the grammar of
//! each (swarm testing).

mod campaign;
mod check;
mod generate;
mod process;
mod program;
mod shrink;
mod syntax;
mod term;
mod transcript;

pub use campaign::{Campaign, Finding, Tally};
pub use check::{Checker, Mode, Oracle};
pub use generate::generate;
pub use program::Program;
