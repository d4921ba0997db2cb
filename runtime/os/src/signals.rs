//! The signals that the runtime takes over.

/// Has a write to a closed pipe, or past the limit on a file's size, fail and not end the process.
pub fn report_failed_writes() {
    // SAFETY: ignoring signals has no preconditions.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// Has Ctrl-C run `handler`, and end any wait for input; or, without one, end the process.
///
/// # Safety
/// The handler must do only what is allowed in a signal handler.
pub unsafe fn handle_interrupts(handler: Option<extern "C" fn(libc::c_int)>) {
    // SAFETY: the structure is plain numbers, and the caller answers for the handler.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler.map_or(libc::SIG_DFL, |it| it as libc::sighandler_t);
        libc::sigaction(libc::SIGINT, &action, std::ptr::null_mut());
    }
}
