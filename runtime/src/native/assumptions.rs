//! What compiled code takes for granted, and what happens if that turns out to be false.

use std::panic::resume_unwind;

use super::Site;
use crate::machine::{Exception, Machine, Outcome};
use crate::term::{Term, View};

builtins! {
    "$nothing_hooked"/0 => det(nothing_hooked), State, [];
}

/// `EX_SOFTWARE`.
const INTERNAL_ERROR: i32 = 70;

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

pub(super) fn classify(word: Term) -> u64 {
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

/// What unwinds from code that has no way to return an exception.
pub(crate) struct BrokenAssumption(pub &'static str);

impl BrokenAssumption {
    #[cold]
    pub fn raise(self) -> ! {
        resume_unwind(Box::new(self))
    }
}

impl Machine {
    /// Ends the program. A `catch/3` must not go on with code that is known to be wrong.
    #[cold]
    pub(crate) fn broken_assumption(&mut self, assumed: &str, site: Option<Site>) -> Exception {
        let place = site.map(|site| format!("    in {site}\n")).unwrap_or_default();
        let hint = "hint: this is a fault of plc; `-O0` assumes nothing";
        // The status tells of the error even if this cannot.
        let _ = self.write_error(&format!(
            "ERROR: internal error: the compiler assumed that {assumed}\n{place}    {hint}\n"
        ));
        self.has_exit_status = true;
        Exception::Halt(INTERNAL_ERROR)
    }
}

/// Whether no unification and no library predicate can run code that came at run time. A search that
/// was specialized in a program that can run such code starts with this test.
fn nothing_hooked(m: &mut Machine, []: [Term; 0]) -> Outcome {
    Ok(!m.has_run_time_hooks)
}
