//! The solver behind `library(clpfd)`.
//!
//! `kernel` has variables, domains and the propagation loop; `constraints` has the
//! propagators; neither knows Prolog. `interface` reads goals, writes residual ones and offers
//! the primitives of the search, which is in Prolog. A constrained Prolog variable is an
//! attributed one that holds its index in the kernel.

mod constraints;
mod interface;
mod kernel;
mod number;
mod set;
mod store;

pub(crate) use interface::{BUILTINS, enforce_dormant, export, import, make_dormant};
pub use store::Store;
pub(crate) use store::{bound, undo};
