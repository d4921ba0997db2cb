//! Where in compiled code an exception came from.
//!
//! Each compiled function has eight bytes before it: the distance from them to its predicate's
//! description, and its line. A description is two C strings, the predicate and its file.

use std::ffi::CStr;
use std::fmt;

use smallvec::SmallVec;

use crate::machine::{Code, Machine};

const DEPTH: usize = 8;
/// A deep recursion is one entry, but is only looked through this far.
const FRAMES_SEEN: usize = 24;

/// A place in a compiled predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Site {
    pub(super) function: Code,
    /// More exact than the function's own, if known.
    pub(super) line: Option<u32>,
}

impl Site {
    /// The predicate, the file and the line.
    pub fn describe(self) -> (&'static str, &'static str, u32) {
        let prefix = (self.function.0 - 8) as *const i32;
        // SAFETY: the compiler puts this before every function that a site can name.
        unsafe {
            let predicate = CStr::from_ptr(prefix.byte_offset(*prefix as isize).cast());
            let file = CStr::from_ptr(predicate.as_ptr().add(predicate.count_bytes() + 1));
            let text = |text: &'static CStr| text.to_str().unwrap_or("?");
            (text(predicate), text(file), self.line.unwrap_or(*prefix.add(1) as u32))
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (predicate, file, line) = self.describe();
        write!(out, "{predicate} at {file}:{line}")
    }
}

/// The innermost compiled callers of the last exception. Those that made a last call are gone.
#[derive(Clone, Default, Debug)]
pub struct Backtrace(pub SmallVec<[Site; DEPTH]>);

impl Machine {
    pub fn backtrace(&self) -> &Backtrace {
        &self.backtrace
    }

    pub(crate) fn capture_backtrace(&mut self) {
        let callers = self.stack.frames().take(FRAMES_SEEN).map(|frame| frame.code());
        let callers = callers
            .filter(|&code| code != self.stubs.proceed)
            .map(|function| Site { function, line: None });
        let sites = &mut self.backtrace.0;
        sites.clear();
        for site in self.handover.site.take().into_iter().chain(callers) {
            if sites.len() < DEPTH && sites.last() != Some(&site) {
                sites.push(site);
            }
        }
    }
}
