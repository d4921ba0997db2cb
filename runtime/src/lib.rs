//! The runtime of plc, for Rust programs that run Prolog. All of it is in [`embed`].
//!
//! # What safe code cannot reach
//!
//! The machine works on raw words, and trusts its caller as it trusts compiled code. So its layers
//! are crates of their own, and this one exports nothing of theirs. A word cannot be forged:
//!
//! ```compile_fail,E0433
//! plc_runtime::term::Term::from_bits(9).deref();
//! ```
//!
//! ```compile_fail,E0599
//! plc_runtime::embed::Term::from_bits(9);
//! ```
//!
//! Nor is there a machine to take one from:
//!
//! ```compile_fail,E0432
//! use plc_runtime::machine::Machine;
//! ```
//!
//! ```compile_fail,E0603
//! use plc_runtime::embed::raw::Word;
//! ```
//!
//! The methods that make words cannot be called, even to let inference name a word's type:
//!
//! ```compile_fail
//! use plc_runtime::embed::ToTerm;
//! let _ = || 9.build(todo!());
//! ```
//!
//! ```compile_fail
//! use plc_runtime::embed::Arguments;
//! let _ = || (9,).build_all(todo!());
//! ```
//!
//! A predicate cannot ask for more arguments than it was called with:
//!
//! ```compile_fail,E0277
//! use plc_runtime::embed::{Error, Inputs, Store, Term};
//! struct Greedy;
//! impl Inputs for Greedy {
//!     const COUNT: usize = 0;
//!     fn read<'s>(_: &Store, at: impl Fn(usize) -> Term<'s>) -> Result<Self, (usize, Error)> {
//!         at(9);
//!         Ok(Greedy)
//!     }
//! }
//! ```
//!
//! A term does not outlive its machine:
//!
//! ```compile_fail
//! let mut machine = plc_runtime::embed::Machine::new().unwrap();
//! let term = machine.with_store(|store| store.term([1, 2])).unwrap();
//! drop(machine);
//! println!("{term:?}");
//! ```
//!
//! And a compiled program's data is opaque:
//!
//! ```compile_fail,E0609
//! fn look_into(image: &plc_runtime::embed::generated::Image) {
//!     let _ = image.program;
//! }
//! ```

#![warn(missing_docs)]

#[cfg(feature = "embed")]
#[macro_use]
extern crate plc_term;

// The compiler does not see this crate, so `atom!` here can name only the atoms of those below.
#[cfg(feature = "embed")]
use plc_services::ATOMS;

#[cfg(feature = "embed")]
pub mod embed;
