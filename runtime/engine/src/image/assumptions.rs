//! What compiled code takes for granted.

use plc_term::{Term, View};

/// What a program was compiled without.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
#[repr(C)]
pub struct Assumptions {
    /// Its code never looks for wake-ups.
    pub no_attributes: bool,
    /// Its code shares equal constants, and builds a term as late and as often as it likes.
    pub no_mutation: bool,
}

/// The classes that an assertion sorts a word into, a bit each, without dereferencing it.
pub mod class {
    pub const PLAIN_VARIABLE: u64 = 1;
    pub const SMALL: u64 = 2;
    pub const BIG: u64 = 4;
    pub const FLOAT: u64 = 8;
    pub const STRING: u64 = 16;
    pub const ATOM: u64 = 32;
    pub const LIST: u64 = 64;
    pub const STRUCTURE: u64 = 128;
    pub const ATTRIBUTED_VARIABLE: u64 = 256;
    pub const BOUND_VARIABLE: u64 = 512;
}

pub(crate) fn classify(word: Term) -> u64 {
    match word.view() {
        _ if word.deref() != word => class::BOUND_VARIABLE,
        View::Var(_) if word.is_attributed() => class::ATTRIBUTED_VARIABLE,
        View::Var(_) => class::PLAIN_VARIABLE,
        View::Int(_) => class::SMALL,
        View::Big(_) => class::BIG,
        View::Float(_) => class::FLOAT,
        View::Str(_) => class::STRING,
        View::Atom(_) => class::ATOM,
        View::Compound(_) if word.as_cons().is_some() => class::LIST,
        View::Compound(_) => class::STRUCTURE,
    }
}
