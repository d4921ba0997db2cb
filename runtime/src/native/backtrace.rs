//! Where in compiled code an exception came from.
//!
//! A site is the end of a record of eight bytes: the distance from it to a description, and a line.
//! A description is two C strings, the predicate and its file. Each compiled function starts at a
//! site. Before the record of a clause that was inlined comes that of its caller.

use std::ffi::CStr;
use std::fmt;

use smallvec::SmallVec;

use crate::machine::Machine;

const DEPTH: usize = 8;
/// A deep recursion is one entry, but is only looked through this far.
const FRAMES_SEEN: usize = 24;

/// A place in a compiled predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Site(pub(super) usize);

impl Site {
    pub const RECORD_BYTES: usize = 8;
    /// Set in the line of a clause that was inlined.
    pub const INLINED: u32 = 1 << 31;

    /// The predicate, the file and the line with its flag.
    fn record(self) -> (&'static str, &'static str, u32) {
        let record = (self.0 - Site::RECORD_BYTES) as *const [i32; 2];
        // SAFETY: the compiler puts a record before every address that becomes a site.
        unsafe {
            let [distance, line] = record.read_unaligned();
            let predicate = CStr::from_ptr(record.byte_offset(distance as isize).cast());
            let file = CStr::from_ptr(predicate.as_ptr().add(predicate.count_bytes() + 1));
            let text = |text: &'static CStr| text.to_str().unwrap_or("?");
            (text(predicate), text(file), line as u32)
        }
    }

    /// The clause that this one was inlined into.
    fn caller(&self) -> Option<Site> {
        (self.record().2 & Site::INLINED != 0).then(|| Site(self.0 - Site::RECORD_BYTES))
    }

    /// Names that start with `$` are the compiler's and the library's own, and `library(error)`
    /// only throws on behalf of its callers.
    fn is_internal(&self) -> bool {
        let (predicate, ..) = self.record();
        predicate.contains("'$") || predicate.starts_with("error:")
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (predicate, file, line) = self.record();
        write!(out, "{predicate} at {file}:{}", line & !Site::INLINED)
    }
}

/// The innermost compiled callers of the last exception. Those that made a last call are gone.
#[derive(Clone, Default, Debug)]
pub(crate) struct Backtrace(SmallVec<[Site; DEPTH]>);

impl Backtrace {
    /// A line for each clause that a user would know.
    pub(super) fn lines(&self) -> Vec<String> {
        let sites = self.0.iter().flat_map(|&site| std::iter::successors(Some(site), Site::caller));
        let mut lines: Vec<_> =
            sites.filter(|site| !site.is_internal()).map(|site| format!("in {site}")).collect();
        lines.dedup();
        lines.truncate(DEPTH);
        lines
    }
}

impl Machine {
    pub(crate) fn capture_backtrace(&mut self) {
        let callers = self.stack.frames().take(FRAMES_SEEN).map(|frame| frame.code());
        let callers =
            callers.filter(|&code| code != self.stubs.proceed).map(|function| Site(function.0));
        let sites = &mut self.backtrace.0;
        sites.clear();
        for site in self.handover.site.take().into_iter().chain(callers) {
            if sites.len() < DEPTH && sites.last() != Some(&site) {
                sites.push(site);
            }
        }
    }
}
