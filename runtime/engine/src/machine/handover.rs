//! What passes between compiled code, the driver and the rest of the machine.

use super::{Exception, Machine, Outcome, Step};
use crate::image::{Backtrace, Site};
use plc_term::{Code, Term};

/// A deep recursion is one entry, but is only looked through this far.
const FRAMES_SEEN: usize = 24;

/// The operands and the result of a routine, or of an exit to the driver.
#[repr(C)]
pub(crate) struct Handover {
    pub word: u64,
    pub operands: [Term; 2],
}

impl Default for Handover {
    fn default() -> Handover {
        Handover { word: 0, operands: [Term::NIL; 2] }
    }
}

/// The ways back into the driver.
#[derive(Clone, Copy)]
pub(crate) struct Entrances {
    /// The code of every frame, and of every choice point, that Rust pushes.
    pub proceed: Code,
    pub fail: Code,
    /// Runs a clean-up handler, which a cut does in the middle of a step.
    pub solve_once: fn(&mut Machine, Term) -> Outcome,
}

/// The last exception.
pub(crate) struct Thrown {
    /// From a routine, until compiled code has left with it.
    pub exception: Exception,
    /// Where compiled code has just thrown from.
    pub site: Option<Site>,
    pub backtrace: Backtrace,
}

impl Default for Thrown {
    fn default() -> Thrown {
        Thrown { exception: Exception::Overflow, site: None, backtrace: Backtrace::default() }
    }
}

impl Machine {
    pub(super) fn capture_backtrace(&mut self) {
        let callers = self.stack.frames().take(FRAMES_SEEN).map(|frame| frame.code());
        let callers = callers.filter(|&code| code != self.entrances.proceed).map(|it| Site(it.0));
        self.thrown.backtrace.capture(self.thrown.site.take().into_iter().chain(callers));
    }

    /// Notes that an exception comes from a step that compiled code was about to take.
    pub(crate) fn blame_step(&mut self, step: Step) {
        if let Step::Native(function, _) = step
            && function != self.entrances.proceed
        {
            self.thrown.site = Some(Site(function.0));
        }
    }
}
