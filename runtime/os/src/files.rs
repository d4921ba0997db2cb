//! What the standard library cannot ask about a file.

use std::ffi::CString;
use std::path::Path;
use std::time::Duration;

/// Whether the process may use the file in this mode of `access(2)`.
pub fn is_accessible(path: &Path, mode: libc::c_int) -> bool {
    CString::new(path.as_os_str().as_encoded_bytes())
        // SAFETY: the string is terminated, and outlives the call.
        .is_ok_and(|path| unsafe { libc::access(path.as_ptr(), mode) } == 0)
}

/// Waits until standard input can be read, a signal comes, or the time is up. True for the first.
pub fn await_standard_input(patience: Duration) -> bool {
    let mut input = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
    // SAFETY: the array has the one element.
    unsafe { libc::poll(&mut input, 1, patience.as_millis() as libc::c_int) > 0 }
}
