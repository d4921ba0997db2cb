//! The terminal on standard input: its modes, its keys and its interrupts.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

use crate::machine::{Interrupt, Interrupter};

/// A key. The arrows and their like are given as the Emacs keys that do the same.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Key {
    Text(char),
    /// With a capital letter.
    Control(u8),
    Alt(u8),
}

pub const ENTER: Key = Key::Control(b'M');
pub const TAB: Key = Key::Control(b'I');
pub const BACKSPACE: Key = Key::Control(b'H');
pub const DELETE: Key = Key::Alt(b'~');
const UNKNOWN: Key = Key::Alt(0);

/// How long the rest of an escape sequence may take to arrive.
const ESCAPE_MILLISECONDS: i32 = 100;

pub fn is_present() -> bool {
    io::stdin().is_terminal()
}

/// While this lives, keys arrive one by one and are not echoed.
pub struct Terminal {
    /// The modes to restore; absent if the terminal has gone.
    usual: Option<libc::termios>,
}

fn set_modes(modes: &libc::termios) {
    // SAFETY: it only reads the structure.
    unsafe { libc::tcsetattr(libc::STDIN_FILENO, libc::TCSANOW, modes) };
}

impl Terminal {
    pub fn take() -> Terminal {
        // SAFETY: the structure is plain numbers, and the call only fills it.
        let usual = unsafe {
            let mut modes = std::mem::zeroed();
            (libc::tcgetattr(libc::STDIN_FILENO, &mut modes) == 0).then_some(modes)
        };
        let terminal = Terminal { usual };
        terminal.make_raw();
        terminal
    }

    fn make_raw(&self) {
        if let Some(mut modes) = self.usual {
            modes.c_lflag &= !(libc::ICANON | libc::ECHO | libc::ISIG | libc::IEXTEN);
            (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
            set_modes(&modes);
        }
    }

    /// Stops the process, as Ctrl-Z does, and returns when it is continued.
    pub fn suspend(&self) {
        self.usual.iter().for_each(set_modes);
        // SAFETY: sending a signal has no preconditions.
        unsafe { libc::kill(0, libc::SIGTSTP) };
        self.make_raw();
    }

    pub fn columns(&self) -> usize {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: this request only fills the structure.
        unsafe { libc::ioctl(libc::STDIN_FILENO, libc::TIOCGWINSZ, &mut size) };
        if size.ws_col < 2 { 80 } else { size.ws_col.into() }
    }

    pub fn write(&self, text: &str) {
        // If the terminal has gone, the next read tells.
        let _ = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    }

    /// Unbuffered, so that what is typed ahead is left for whoever reads next.
    fn read_byte(&self) -> Option<u8> {
        let mut byte = 0u8;
        // SAFETY: the buffer has room for the one byte asked for.
        match unsafe { libc::read(libc::STDIN_FILENO, (&raw mut byte).cast(), 1) } {
            1 => Some(byte),
            -1 if io::Error::last_os_error().kind() == io::ErrorKind::Interrupted => Some(3),
            _ => None,
        }
    }

    fn read_byte_soon(&self) -> Option<u8> {
        let mut input = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
        // SAFETY: there is one structure, as the call is told.
        let is_ready = unsafe { libc::poll(&mut input, 1, ESCAPE_MILLISECONDS) } == 1;
        is_ready.then(|| self.read_byte())?
    }

    /// Gives nothing at the end of input.
    pub fn read_key(&self) -> Option<Key> {
        Some(match self.read_byte()? {
            // A Ctrl-D that was typed ahead arrives as a zero.
            0 => Key::Control(b'D'),
            b'\n' => ENTER,
            0x7F => BACKSPACE,
            0x1B => self.read_escape().unwrap_or(UNKNOWN),
            byte @ ..0x20 => Key::Control(byte + b'@'),
            first => {
                let rest = (1..first.leading_ones()).map_while(|_| self.read_byte_soon());
                let bytes: Vec<u8> = [first].into_iter().chain(rest).collect();
                str::from_utf8(&bytes)
                    .ok()
                    .and_then(|it| it.chars().next())
                    .map_or(UNKNOWN, Key::Text)
            }
        })
    }

    fn read_escape(&self) -> Option<Key> {
        match self.read_byte_soon()? {
            b'[' | b'O' => {}
            0x7F => return Some(Key::Control(b'W')),
            letter => return Some(Key::Alt(letter)),
        }
        let mut sequence = Vec::new();
        while sequence.last().is_none_or(|&byte| byte < b'@') {
            sequence.push(self.read_byte_soon()?);
        }
        Some(match &sequence[..] {
            b"A" => Key::Control(b'P'),
            b"B" => Key::Control(b'N'),
            b"C" => Key::Control(b'F'),
            b"D" => Key::Control(b'B'),
            b"H" | b"1~" | b"7~" => Key::Control(b'A'),
            b"F" | b"4~" | b"8~" => Key::Control(b'E'),
            b"3~" => DELETE,
            [.., b'C'] => Key::Alt(b'f'),
            [.., b'D'] => Key::Alt(b'b'),
            _ => UNKNOWN,
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.usual.iter().for_each(set_modes);
    }
}

/// Never freed, since the handler may be using it.
static INTERRUPTER: AtomicPtr<Interrupter> = AtomicPtr::new(std::ptr::null_mut());

extern "C" fn on_interrupt(_: libc::c_int) {
    // SAFETY: the pointer is null, or to a value that lives for ever.
    if let Some(interrupter) = unsafe { INTERRUPTER.load(SeqCst).as_ref() } {
        interrupter.raise(Interrupt::Abort);
    }
}

/// Makes Ctrl-C abort a machine's query, or end the process as usual.
pub fn send_interrupts_to(interrupter: Option<Interrupter>) {
    let handler = interrupter.map_or(libc::SIG_DFL, |interrupter| {
        INTERRUPTER.store(Box::into_raw(Box::new(interrupter)), SeqCst);
        on_interrupt as *const () as libc::sighandler_t
    });
    // SAFETY: the handler only stores to atomics. Without `SA_RESTART` it also ends a wait for input.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler;
        libc::sigaction(libc::SIGINT, &action, std::ptr::null_mut());
    }
}
