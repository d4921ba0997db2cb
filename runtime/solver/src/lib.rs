//! A finite-domain constraint solver. It knows nothing of Prolog.
//!
//! [`kernel`] has variables, domains, an undo log and the propagation loop, and knows no constraint.
//! [`constraints`] has the propagators, which see the problem only through a [`kernel::Space`].

#![forbid(unsafe_code)]

pub mod constraints;
pub mod kernel;
pub mod number;
pub mod set;
