//! The instructions that a stored rule is interpreted from. They deal only with control; their
//! operands stay in the clause's template.

use super::BuiltinId;
use plc_term::{Atom, Functor, Term};

/// A running rule's registers start with these, go on with its marks, and end with its variables.
pub const BODY: usize = 0;
pub const RESUME_AT: usize = 1;
/// The first mark: what a cut in the clause goes back to.
pub const CLAUSE_MARK: usize = 2;

/// How a built-in might be run without being called.
#[derive(Clone, Copy)]
pub enum Shortcut {
    None,
    Is,
    Compare(Comparison),
}

/// Goals are words of the template, marks are registers, and targets are instruction numbers.
#[derive(Clone, Copy)]
pub enum Instruction {
    Call {
        module: Atom,
        functor: Functor,
        goal: Term,
    },
    /// `call/1`, for a goal that is not known to be callable.
    CallTerm {
        module: Atom,
        goal: Term,
    },
    /// A deterministic built-in that cannot be redefined. If it fails, it may jump.
    Builtin {
        builtin: BuiltinId,
        goal: Term,
        shortcut: Shortcut,
        otherwise: Option<u32>,
    },
    Unify(Term, Term),
    /// Pushes a choice point, and marks it.
    Try {
        otherwise: u32,
        mark: usize,
    },
    /// Cuts back to a mark.
    Cut(usize),
    /// Cuts the marked choice point too.
    Commit(usize),
    /// Removes only the marked choice point.
    SoftCommit(usize),
    Jump(u32),
    Fail,
    Proceed,
}

pub struct Body {
    /// What frames hold to name this body.
    pub handle: Term,
    /// The clause's template, its variables renumbered so that the last to be used come first.
    pub words: Box<[Term]>,
    /// Each with the number of registers that it and later ones need.
    pub instructions: Box<[(Instruction, u32)]>,
    pub first_variable: usize,
    pub registers: usize,
}

/// An arithmetic comparison, by whether it holds for less, equal and greater.
#[derive(Clone, Copy)]
pub struct Comparison([bool; 3]);

impl Comparison {
    pub fn named(name: Atom) -> Option<Comparison> {
        Some(Comparison(match name {
            atom!("<") => [true, false, false],
            atom!("=<") => [true, true, false],
            atom!("=:=") => [false, true, false],
            atom!("=\\=") => [true, false, true],
            atom!(">=") => [false, true, true],
            atom!(">") => [false, false, true],
            _ => return None,
        }))
    }

    #[inline]
    pub fn holds(self, left: i64, right: i64) -> bool {
        self.0[(left.cmp(&right) as isize + 1) as usize]
    }
}
