//! The programs that the tests of the Rust API call.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

use serde::{Deserialize, Serialize};

/// A module with declarations.
pub mod sample {
    plc_runtime::embed::include_program!("sample");
}

/// A file with no module header and no declarations.
pub mod plain {
    plc_runtime::embed::include_program!("plain");
}

/// What `sample::area` takes.
#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Shape {
    Dot,
    Square(u32),
    RightTriangle { base: u32, height: u32 },
}

#[cfg(doctest)]
#[doc = include_str!("../embedding.md")]
struct Manual;
