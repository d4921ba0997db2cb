//! The compiler of plc: from Prolog source to a native executable.
//!
//! [`pipeline`] names the passes in order; each has a folder of its own.

#![forbid(unsafe_code)]

pub mod analyze;
mod assertions;
pub mod bindings;
pub mod codegen;
pub mod diagnostic;
pub mod effects;
pub mod infer;
mod ir;
pub mod library;
pub mod link;
pub mod load;
pub mod lower;
pub mod normalize;
mod options;
mod package;
pub mod pipeline;
mod precompile;
pub mod program;
pub mod specialize;
mod stack;
mod verify;

pub use diagnostic::Diagnostic;
pub use library::Library;
pub use options::{Options, Stage};
pub use package::Output;
pub use pipeline::{Compilation, compile};
