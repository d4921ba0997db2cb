//! The compiler.

pub mod program;
pub mod specialize;
