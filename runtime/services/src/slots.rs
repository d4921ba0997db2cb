//! The index under which each service keeps its state in a machine.

pub const ARITHMETIC: usize = 0;
pub const BUILTINS: usize = 1;
pub const FD: usize = 2;
pub const FLAGS: usize = 3;
pub const FOREIGN: usize = 4;
pub const LOADER: usize = 5;
pub const STREAMS: usize = 6;
pub const TABLES: usize = 7;
pub const TEXT: usize = 8;
/// Left for the Rust program that drives the machine.
pub const HOST: usize = 9;
