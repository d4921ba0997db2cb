//! Where in compiled code an exception came from.
//!
//! A site is the end of a record of eight bytes: the distance from it to a description, and a line.
//! A description is two C strings, the predicate and its file. Each compiled function starts at a
//! site. Before the record of a clause that was inlined comes that of its caller.

use std::ffi::CStr;
use std::fmt;

use smallvec::SmallVec;

const DEPTH: usize = 8;

/// A place in a compiled predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Site(pub(crate) usize);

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
pub struct Backtrace(SmallVec<[Site; DEPTH]>);

impl Backtrace {
    /// Keeps the first few sites, and a run of equal ones once.
    pub(crate) fn capture(&mut self, sites: impl Iterator<Item = Site>) {
        self.0.clear();
        for site in sites {
            if self.0.len() < DEPTH && self.0.last() != Some(&site) {
                self.0.push(site);
            }
        }
    }

    /// A line for each clause that a user would know.
    pub fn lines(&self) -> Vec<String> {
        let sites = self.0.iter().flat_map(|&site| std::iter::successors(Some(site), Site::caller));
        let mut lines: Vec<_> =
            sites.filter(|site| !site.is_internal()).map(|site| format!("in {site}")).collect();
        lines.dedup();
        lines.truncate(DEPTH);
        lines
    }
}
