//! How much address space the process may still take, as under `ulimit -v` or `ulimit -d`.

use std::ops::Range;
use std::{fs, io, ptr};

/// A limit beyond this leaves room for all that plc ever reserves.
const AMPLE: u64 = 64 << 30;
const PAGE: usize = 4096;

/// Each limit that is in force, with the field of `/proc/self/statm` that counts against it.
fn limits() -> impl Iterator<Item = (usize, usize)> {
    [(libc::RLIMIT_AS, 0), (libc::RLIMIT_DATA, 5)].into_iter().filter_map(|(resource, field)| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the pointer is to a local.
        unsafe { libc::getrlimit(resource, &mut limit) };
        (limit.rlim_cur < AMPLE).then_some((limit.rlim_cur as usize, field))
    })
}

fn bytes_in_use(field: usize) -> Option<usize> {
    let counts = fs::read_to_string("/proc/self/statm").ok()?;
    Some(counts.split(' ').nth(field)?.parse::<usize>().ok()? * PAGE)
}

/// The bytes that are left, if they are rationed. Finding out by mapping them would starve the
/// other threads meanwhile.
pub fn room() -> Option<usize> {
    limits().map(|(limit, field)| limit.saturating_sub(bytes_in_use(field).unwrap_or(0))).min()
}

/// Has all threads allocate from one arena. Each further one would reserve 64 MB.
pub fn share_one_arena() {
    #[cfg(target_env = "gnu")]
    // SAFETY: this only changes where later allocations come from.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// Zeroed address space, which takes memory only as it is touched.
pub struct Mapping {
    start: usize,
    size: usize,
}

impl Mapping {
    pub fn new(size: usize) -> io::Result<Mapping> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: a new anonymous mapping disturbs nothing.
        match unsafe { libc::mmap(ptr::null_mut(), size, access, flags, -1, 0) } {
            libc::MAP_FAILED => Err(io::Error::last_os_error()),
            start => Ok(Mapping { start: start as usize, size }),
        }
    }

    pub fn start(&self) -> usize {
        self.start
    }

    /// Gives the memory of some whole pages back to the system. They read as zeros afterwards.
    pub fn release(&self, pages: Range<usize>) {
        assert!(self.start <= pages.start && pages.end <= self.start + self.size);
        // SAFETY: the pages are this mapping's, and stay mapped.
        unsafe {
            libc::madvise(pages.start as *mut libc::c_void, pages.len(), libc::MADV_DONTNEED)
        };
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and its owner is going away.
        unsafe { libc::munmap(self.start as *mut libc::c_void, self.size) };
    }
}

/// The error for address space that the system would refuse.
pub fn exhausted() -> io::Error {
    io::Error::from_raw_os_error(libc::ENOMEM)
}
