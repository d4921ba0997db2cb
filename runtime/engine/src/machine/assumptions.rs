//! What happens when something that compiled code takes for granted turns out to be false.

use std::panic::resume_unwind;

use super::{Exception, Machine, Outcome};
use crate::image::Site;
use plc_term::Term;

builtins! {
    "$nothing_hooked"/0 => det(nothing_hooked), State, [];
    "$unforeseen_choice"/1 => det(unforeseen_choice), State, [];
}

/// `EX_SOFTWARE`.
const INTERNAL_ERROR: i32 = 70;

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
    pub fn broken_assumption(&mut self, assumed: &str, site: Option<Site>) -> Exception {
        let place = site.map(|site| format!("    in {site}\n")).unwrap_or_default();
        let hint = "hint: this is a fault of plc; `-O0` assumes nothing";
        // The status tells of the error even if this cannot.
        let _ = self.write_error(&format!(
            "ERROR: internal error: the compiler assumed that {assumed}\n{place}    {hint}\n"
        ));
        self.seen.exit_status = true;
        Exception::Halt(INTERNAL_ERROR)
    }
}

/// Whether no unification and no library predicate can run code that came at run time. A search that
/// was specialized in a program that can run such code starts with this test.
fn nothing_hooked(m: &mut Machine, []: [Term; 0]) -> Outcome {
    Ok(!m.seen.run_time_hook)
}

/// The handler in Tor's hooks while such a search runs, since it keeps its real ones to itself.
fn unforeseen_choice(m: &mut Machine, [_branch]: [Term; 1]) -> Outcome {
    Err(m.broken_assumption("no goal that wakes within this search makes a choice", None))
}
