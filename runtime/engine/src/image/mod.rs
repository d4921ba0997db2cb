//! The data that the compiler lays out to describe a program.

mod assumptions;
mod backtrace;

use plc_term::{Atom, Code, Functor};

pub(crate) use assumptions::classify;
pub use assumptions::{Assumptions, class};
pub use backtrace::{Backtrace, Site};

/// An array in the executable.
#[repr(C)]
pub struct Slice<T: 'static> {
    start: *const T,
    length: usize,
}

// SAFETY: the array is never written to.
unsafe impl<T: Sync> Sync for Slice<T> {}

impl<T> Slice<T> {
    #[inline]
    pub fn as_slice(&self) -> &'static [T] {
        // SAFETY: slices exist only inside images, where the compiler made them valid.
        if self.length == 0 {
            &[]
        } else {
            unsafe { std::slice::from_raw_parts(self.start, self.length) }
        }
    }
}

/// A whole program.
#[repr(C)]
pub struct Image {
    /// What [`AtomTable::freeze`](plc_term::AtomTable::freeze) gave.
    pub atoms: Slice<u8>,
    /// Which module each library file and autoloaded predicate is in, as the loader froze it.
    pub index: Slice<u8>,
    /// The user's own modules.
    pub program: &'static Unit,
    /// The library modules that were linked in. Some have clauses in place of code.
    pub libraries: Slice<&'static Unit>,
    /// What an executable runs, in order.
    pub startup: Slice<StartupGoal>,
    pub assumptions: Assumptions,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct StartupGoal {
    /// In `user`, without arguments.
    pub predicate: Atom,
    /// The goal as it was written, and its place.
    pub description: Atom,
    pub kind: StartupKind,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u32)]
pub enum StartupKind {
    /// If it fails or throws, the rest still run.
    Directive,
    /// If it fails or throws, the program ends.
    Goal,
}

/// A library module, or all the modules of the user's program.
#[repr(C)]
pub struct Unit {
    /// The module's name; `user` for the program.
    pub name: Atom,
    /// Everything but the code, as the loader froze it.
    pub state: Slice<u8>,
    /// Sorted by module, then functor.
    pub predicates: Slice<NativePredicate>,
}

impl Unit {
    /// The code of a compiled predicate. Meta-arguments must be qualified before it is entered.
    pub fn find(&self, module: Atom, functor: Functor) -> Option<Code> {
        let predicates = self.predicates.as_slice();
        let index =
            predicates.binary_search_by_key(&(module, functor), |it| (it.module, it.functor));
        index.ok().map(|index| predicates[index].code())
    }
}

#[repr(C)]
pub struct NativePredicate {
    pub functor: Functor,
    pub module: Atom,
    /// From this field to the code. Being relative, it costs nothing at start-up.
    offset: i32,
}

impl NativePredicate {
    pub fn code(&self) -> Code {
        Code((&raw const self.offset as usize).wrapping_add_signed(self.offset as isize))
    }
}
