//! Processor time, and dates in C's formats.

use std::ffi::{CStr, CString};
use std::time::Duration;

/// The processor time that the process has used.
pub fn cpu_time() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call only writes to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// The part of that time that the kernel has used.
pub fn system_time() -> Duration {
    // SAFETY: `rusage` is plain numbers, and the call only writes to it.
    let time = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage.ru_stime
    };
    Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000)
}

/// What C's `strftime` makes of one directive.
pub fn format_date(fields: &libc::tm, zone_name: &CStr, directive: &str) -> String {
    let Ok(directive) = CString::new(directive) else { return String::new() };
    let mut buffer = [0u8; 256];
    let fields = libc::tm { tm_zone: zone_name.as_ptr(), ..*fields };
    // SAFETY: the size is the buffer's, and both strings outlive the call.
    let length = unsafe {
        libc::strftime(buffer.as_mut_ptr().cast(), buffer.len(), directive.as_ptr(), &fields)
    };
    String::from_utf8_lossy(&buffer[..length]).into()
}
