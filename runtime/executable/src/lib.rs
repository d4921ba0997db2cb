//! The runtime as the one object file that every executable is linked with.
//!
//! It is optimised whatever Cargo's profile is, and runs on any processor of the target's kind.

#![forbid(unsafe_code)]

pub static OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));
