//! The constraints, a file or folder each. Every one has a `post` function over a
//! [`Space`](super::kernel::Space).

pub mod arithmetic;
pub mod boolean;
pub mod cardinality;
pub mod circuit;
pub mod cumulative;
pub mod disjunctive;
pub mod distinct;
pub mod element;
pub mod equal;
pub mod linear;
pub mod member;
pub mod table;
pub mod trigger;

mod flow;
mod graph;
mod support;
