//! Prolog inside a Rust program.
//!
//! A build script compiles `.pl` files with `plc::Build`, and [`include_program!`] brings in one
//! function for each predicate that they export. Those functions run on a [`Machine`], and give
//! lazy [`Solutions`]. This module has the rest: queries as text, facts from Rust values,
//! predicates written in Rust, and [`Limits`]. In [`logic`], goals themselves are Rust values.
//!
//! ```
//! use plc_runtime::embed::{Error, Machine};
//! use serde::{Deserialize, Serialize};
//!
//! #[derive(Serialize, Deserialize, PartialEq, Debug)]
//! struct Road { from: String, to: String, miles: u32 }
//!
//! let mut machine = Machine::new()?;
//! machine.assert(Road { from: "ely".into(), to: "york".into(), miles: 140 })?;
//! let miles: Vec<u32> = machine.query("road(ely, _, Miles)").collect::<Result<_, _>>()?;
//! assert_eq!(miles, [140]);
//! # Ok::<(), Error>(())
//! ```
//!
//! # Rust values as terms
//!
//! Anything that implements serde's `Serialize` can go in, and anything that implements
//! `Deserialize` can come out. Names are put in snake case; `#[serde(rename)]` gives others.
//!
//! | Rust | Prolog |
//! |---|---|
//! | integers, floats | numbers |
//! | `bool` | `true`, `false` |
//! | `&str`, `String`, `char` | an atom; a string is read too |
//! | [`Text`] | a string |
//! | `Vec`, slices, arrays, sets, tuples, `()` | a list; a tuple also reads any compound of its length |
//! | [`Pair`], a map | `Key-Value`, a list of those |
//! | `Option` | `none`, `some(X)` |
//! | `struct GridPoint { x, y }`, `struct GridPoint(x, y)` | `grid_point(X, Y)` |
//! | `enum Shape { Dot, Circle(r) }` | `dot`, `circle(R)` |
//! | [`Value`] | any term, variables included |

mod call;
mod decode;
mod define;
mod encode;
mod error;
#[doc(hidden)]
pub mod generated;
mod goal;
mod limits;
mod machine;
mod pattern;
mod query;
mod search;
mod segments;
mod solutions;
mod store;
mod syntax;
mod value;

pub use define::Inputs;
pub use error::{Error, Result, Thrown};
pub use limits::{Cancellation, Limits};
pub use machine::{Context, Machine, Program};
pub use pattern::{Arguments, ToTerm};
pub use solutions::Solutions;
pub use store::{Store, Term, View};
#[doc(hidden)]
pub use syntax::with_parts;
pub use value::{Pair, Text, Value};

#[doc(inline)]
pub use crate::__include_program as include_program;

pub mod logic {
    //! Logic programming in Rust itself.
    //!
    //! A [`Goal`] is a value that, given a [`Store`], calls a continuation once for each of its
    //! solutions. A relation is a function that returns one:
    //!
    //! ```
    //! use plc_runtime::embed::logic::*;
    //! use plc_runtime::embed::{Error, Machine};
    //!
    //! // append([], Ys, Ys).
    //! // append([H|T], Ys, [H|R]) :- append(T, Ys, R).
    //! fn append(xs: Term, ys: Term, zs: Term) -> impl Goal {
    //!     any![
    //!         all![unify(xs, NIL), unify(ys, zs)],
    //!         case!(xs, [h | t] => fresh!(|r| unify(zs, cons(h, r)), append(t, ys, r))),
    //!     ]
    //! }
    //!
    //! let mut machine = Machine::new()?;
    //! let splits = search!(machine, |front, back| fresh!(|whole|
    //!     unify(whole, [1, 2]),
    //!     append(front, back, whole),
    //! ));
    //! let splits: Vec<(Vec<i32>, Vec<i32>)> = splits.collect::<Result<_, _>>()?;
    //! assert_eq!(splits, [(vec![], vec![1, 2]), (vec![1], vec![2]), (vec![1, 2], vec![])]);
    //! # Ok::<(), Error>(())
    //! ```
    //!
    //! Nothing marks a choice point or undoes a binding: each alternative just uses the version of
    //! the store that it was given. So any Rust code can be a goal (see [`goal`]), and may leave by
    //! `?`, `return` or a panic. The design is that of Nordenmark's *The effect of using a trailing
    //! persistent array to embed logic programming into a functional language* (2011), with the
    //! borrow checker ruling out the versions that are gone.

    pub use super::goal::{
        Cut, Flow, Goal, Next, Stop, call, goal, not, once, one_of, test, unify, with_cut,
    };
    pub use super::pattern::{NIL, compound, cons, list};
    pub use super::search::Search;
    pub use super::store::{Store, Term, View};
    #[doc(inline)]
    pub use crate::{
        __all as all, __any as any, __case as case, __fresh as fresh, __search as search,
    };
}

/// The names that the rest of the runtime has for what this module wraps.
mod raw {
    pub use plc_engine::machine::Machine as Engine;
    pub use plc_term::Term as Word;
}
