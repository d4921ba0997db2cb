//! Ending a build that is interrupted, without leaving temporary files behind.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

use libc::{SIG_DFL, SIG_IGN, SIGALRM, SIGHUP, SIGINT, SIGTERM, c_int, sighandler_t};

/// How long work with temporary files may go on after an interrupt.
const GRACE_SECONDS: u32 = 2;

static HAS_TEMPORARY_FILES: AtomicBool = AtomicBool::new(false);
/// The signal that is waiting for them to be removed, or zero.
static WAITING: AtomicI32 = AtomicI32::new(0);

pub fn prepare() {
    // SAFETY: the handlers use only atomics and calls that are safe in a handler.
    unsafe {
        // A write past the limit on file sizes then fails, and is reported.
        libc::signal(libc::SIGXFSZ, SIG_IGN);
        for signal in [SIGINT, SIGTERM, SIGHUP] {
            // Under `nohup`, or in the background of a script, it stays ignored.
            if libc::signal(signal, on_signal as *const () as sighandler_t) == SIG_IGN {
                libc::signal(signal, SIG_IGN);
            }
        }
    }
}

/// Lets an interrupt take effect only after `work`, which has files to tidy away.
pub fn after<T>(work: impl FnOnce() -> T) -> T {
    HAS_TEMPORARY_FILES.store(true, SeqCst);
    let result = work();
    HAS_TEMPORARY_FILES.store(false, SeqCst);
    if WAITING.load(SeqCst) != 0 {
        end();
    }
    result
}

extern "C" fn on_signal(signal: c_int) {
    let is_first = WAITING.compare_exchange(0, signal, SeqCst, SeqCst).is_ok();
    if !(is_first && HAS_TEMPORARY_FILES.load(SeqCst)) {
        return end();
    }
    // SAFETY: both calls are safe in a handler.
    unsafe {
        libc::signal(SIGALRM, on_signal as *const () as sighandler_t);
        libc::alarm(GRACE_SECONDS);
    }
}

/// Dies of the signal itself, so that a shell or Make knows to stop as well.
fn end() {
    const MESSAGE: &str = "error: interrupted\n";
    let signal = WAITING.load(SeqCst);
    // SAFETY: these calls are safe in a handler, and the message is as long as it is said to be.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::signal(signal, SIG_DFL);
        libc::raise(signal);
    }
}
