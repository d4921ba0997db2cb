//! Terms: their layout in memory, the heap they live on, and the walks that need no machine.

mod atom_table;
mod cell;
mod compare;
mod cycles;
mod fixed_atoms;
mod heap;
mod pairs;
mod record;
mod view;
mod walk;

pub use atom_table::{AtomMarks, AtomTable};
pub use cell::{Atom, BoxKind, Cell, Functor, Term, tag};
pub use compare::{compare, identical};
pub use cycles::CycleGuard;
pub use fixed_atoms::FixedAtoms;
pub use heap::{Heap, OutOfMemory};
pub use pairs::for_each_difference;
pub use record::Record;
pub(crate) use record::rebase;
pub use view::{Arguments, Compound, View};
pub use walk::{ListEnd, Subterms, is_cyclic, is_ground, skip_list, variables};
