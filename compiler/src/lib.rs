//! The compiler.

pub mod program;
