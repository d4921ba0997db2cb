//! The modes of the terminal on standard input, which must be put back however the process ends.

use std::mem::zeroed;
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};
use std::time::Duration;

use libc::{STDIN_FILENO, c_int, termios};
use plc_os::files::await_standard_input;

/// The signals that ask a process to end.
const ENDINGS: [c_int; 3] = [libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];

/// How long the rest of a key's bytes may take to arrive.
const REST_OF_KEY: Duration = Duration::from_millis(100);

/// What the handler restores. It is never freed, since the handler may be using it.
static USUAL_MODES: AtomicPtr<termios> = AtomicPtr::new(null_mut());

const ESCAPE: char = '\x1B';

fn control(letter: u8) -> char {
    (letter & 0x1F).into()
}

fn set_modes(modes: &termios) {
    // SAFETY: it only reads the structure.
    unsafe { libc::tcsetattr(STDIN_FILENO, libc::TCSANOW, modes) };
}

extern "C" fn restore_and_end(signal: c_int) {
    const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l";
    // SAFETY: the pointer is to a value that lives for ever, and a handler may make these calls.
    unsafe {
        USUAL_MODES.load(SeqCst).as_ref().into_iter().for_each(set_modes);
        libc::write(STDIN_FILENO, BRACKETED_PASTE_OFF.as_ptr().cast(), BRACKETED_PASTE_OFF.len());
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

fn action_for(signal: c_int) -> libc::sigaction {
    // SAFETY: the structure is plain numbers, and the call only fills it.
    unsafe {
        let mut action = zeroed();
        libc::sigaction(signal, null(), &mut action);
        action
    }
}

/// Runs `work`, and undoes what it does to the handling of Ctrl-C, which is the machine's business.
pub(crate) fn keeping_interrupt_handler<T>(work: impl FnOnce() -> T) -> T {
    let action = action_for(libc::SIGINT);
    let result = work();
    // SAFETY: this very action was in force a moment ago.
    unsafe { libc::sigaction(libc::SIGINT, &action, null_mut()) };
    result
}

/// Restores the terminal's present modes when it is dropped, or when a signal ends the process.
pub(crate) struct SavedModes {
    modes: termios,
    /// The signals that nothing else was handling.
    taken: Vec<c_int>,
}

impl SavedModes {
    /// Gives nothing if the terminal has gone.
    pub fn save() -> Option<SavedModes> {
        // SAFETY: the structure is plain numbers, and the call only fills it.
        let modes = unsafe {
            let mut modes = zeroed();
            (libc::tcgetattr(STDIN_FILENO, &mut modes) == 0).then_some(modes)?
        };
        USUAL_MODES.store(Box::into_raw(Box::new(modes)), SeqCst);
        let is_free = |&signal: &c_int| action_for(signal).sa_sigaction == libc::SIG_DFL;
        let taken: Vec<c_int> = ENDINGS.into_iter().filter(is_free).collect();
        for &signal in &taken {
            // SAFETY: the handler does only what one may.
            unsafe { libc::signal(signal, restore_and_end as *const () as libc::sighandler_t) };
        }
        Some(SavedModes { modes, taken })
    }
}

impl Drop for SavedModes {
    fn drop(&mut self) {
        set_modes(&self.modes);
        for &signal in &self.taken {
            // SAFETY: this restores the default.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
        }
    }
}

/// While this lives, keys arrive one by one and are not echoed.
pub struct KeyReader {
    _usual: Option<SavedModes>,
}

impl KeyReader {
    pub fn start() -> KeyReader {
        let usual = SavedModes::save();
        if let Some(mut modes) = usual.as_ref().map(|saved| saved.modes) {
            modes.c_lflag &= !(libc::ICANON | libc::ECHO | libc::ISIG | libc::IEXTEN);
            (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
            set_modes(&modes);
        }
        KeyReader { _usual: usual }
    }

    /// Gives nothing at the end of input. An arrow is given as the Emacs key that does the same, and
    /// any other escape sequence as Escape.
    pub fn read(&self) -> Option<char> {
        Some(match self.read_byte()? {
            // A Ctrl-D that was typed ahead arrives as a zero.
            0 => control(b'D'),
            b'\n' => '\r',
            0x7F => control(b'H'),
            0x1B => self.read_escape().unwrap_or(ESCAPE),
            first => {
                let rest = (1..first.leading_ones()).map_while(|_| self.read_byte_soon());
                let bytes: Vec<u8> = [first].into_iter().chain(rest).collect();
                str::from_utf8(&bytes).ok().and_then(|it| it.chars().next()).unwrap_or(ESCAPE)
            }
        })
    }

    fn read_escape(&self) -> Option<char> {
        self.read_byte_soon().filter(|byte| matches!(byte, b'[' | b'O'))?;
        let last = std::iter::from_fn(|| self.read_byte_soon()).find(|&byte| byte >= b'@')?;
        b"ABCDHF".iter().position(|&it| it == last).map(|arrow| control(b"PNFBAE"[arrow]))
    }

    fn read_byte_soon(&self) -> Option<u8> {
        await_standard_input(REST_OF_KEY).then(|| self.read_byte())?
    }

    /// Unbuffered, so that what is typed ahead is left for whoever reads next.
    fn read_byte(&self) -> Option<u8> {
        const CTRL_C: u8 = 3;
        let mut byte = 0u8;
        // SAFETY: the buffer has room for the one byte asked for.
        match unsafe { libc::read(STDIN_FILENO, (&raw mut byte).cast(), 1) } {
            1 => Some(byte),
            -1 if std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted => {
                Some(CTRL_C)
            }
            _ => None,
        }
    }
}
