//! Prolog terms and the memory that they live in: the heap, the trail, the stack and the collector.
//!
//! This is the only crate that reads or writes through an address, or can make a pointer from a
//! number. A [`Term`] that points into a heap is valid until that heap is next collected or
//! backtracked, and callers must not keep one longer.

// The macro must find the table of the crate that uses it.
#![allow(clippy::crate_in_macro_def)]

/// The atom with this text, as a constant that can also be a pattern. It is looked up while
/// compiling, in the `ATOMS` of the crate that uses it.
#[macro_export]
macro_rules! atom {
    ($text:literal) => {
        $crate::Numbered::<{ $crate::number_of(&crate::ATOMS, $text) }>::ATOM
    };
}

/// Declares the `ATOMS` that the crate's build script has numbered.
#[macro_export]
macro_rules! include_atoms {
    () => {
        /// The atoms that this layer and those below it name.
        pub static ATOMS: $crate::AtomTexts = include!(concat!(env!("OUT_DIR"), "/atoms.rs"));
    };
}

include_atoms!();

mod atom_table;
mod attributes;
mod bags;
mod cell;
mod collector;
mod compact_sort;
mod compare;
mod copy;
mod cycles;
mod fixed_atoms;
mod heap;
mod memory;
mod pairs;
mod record;
mod rename;
mod stack;
pub mod template;
mod trail;
mod unify;
pub mod variant;
mod view;
mod walk;
mod word;

#[doc(hidden)]
pub use plc_atoms::{Table as AtomTexts, number_of};

pub use atom_table::{AtomMarks, AtomTable};
pub use bags::Bags;
pub use cell::{Cell, HeapPosition, MovableCell, copy_terms};
pub use collector::{Collector, OtherRoots};
pub use compact_sort::CompactSort;
pub use compare::{compare, identical};
pub use copy::{Attributes, Block, Copier};
pub use cycles::CycleGuard;
pub use fixed_atoms::FixedAtoms;
pub use heap::{Heap, OutOfMemory};
pub use memory::{Areas, DEFAULT_STACK_LIMIT, Memory, MemoryUsage};
pub use pairs::for_each_difference;
pub use record::Record;
pub use stack::{Barrier, Choice, ChoiceKind, Code, Frame, Stack, StackPointer};
pub use trail::{Trail, TrailMark, Trial, Wake};
pub use view::{Arguments, Compound, View};
pub use walk::{ListEnd, Subterms, is_cyclic, is_ground, skip_list, variables};
#[doc(hidden)]
pub use word::Numbered;
pub use word::{Atom, BoxKind, Functor, Term, tag};
