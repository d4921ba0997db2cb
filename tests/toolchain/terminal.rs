//! Runs a command at a pseudo-terminal.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Child;
use std::ptr::{null, null_mut};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::desk::Desk;
use crate::support::PATIENCE;

const ESCAPE: u8 = 0x1B;

pub struct Session {
    child: Child,
    keyboard: File,
    screen: Receiver<u8>,
}

impl Session {
    pub fn start(desk: &Desk, command: &str) -> Session {
        let (mut near, mut far) = (0, 0);
        // SAFETY: the call gives two new descriptors, which nothing else owns.
        let (keyboard, terminal) = unsafe {
            assert_eq!(libc::openpty(&mut near, &mut far, null_mut(), null(), null()), 0);
            (File::from_raw_fd(near), File::from_raw_fd(far))
        };
        let mut shell = desk.shell(&format!("exec {command}"));
        let stream = || terminal.try_clone().unwrap();
        shell.stdin(stream()).stdout(stream()).stderr(stream());
        // SAFETY: both calls are safe after a fork. They let Ctrl-C reach the command.
        unsafe {
            shell.pre_exec(|| match (libc::setsid(), libc::ioctl(0, libc::TIOCSCTTY, 0)) {
                (_, 0) => Ok(()),
                _ => Err(io::Error::last_os_error()),
            })
        };
        let (sender, screen) = mpsc::channel();
        let shown = io::BufReader::new(keyboard.try_clone().unwrap()).bytes();
        thread::spawn(move || shown.map_while(Result::ok).try_for_each(|byte| sender.send(byte)));
        Session { child: shell.spawn().unwrap(), keyboard, screen }
    }

    /// Reads the rest of an escape sequence: a bracket, some parameters, and a letter. Those that
    /// move the cursor or set a mode come to nothing.
    fn colour_sequence(&mut self) -> Vec<u8> {
        let mut sequence = vec![ESCAPE];
        for byte in &self.screen {
            sequence.push(byte);
            if sequence.len() > 2 && byte >= b'@' {
                break;
            }
        }
        if sequence.ends_with(b"m") { sequence } else { Vec::new() }
    }

    /// Waits until `text` is shown, and gives all the text that was shown up to its end.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        let mut shown = Vec::new();
        while !shown.ends_with(text.as_bytes()) {
            let Ok(byte) = self.screen.recv_timeout(PATIENCE / 3) else {
                panic!("expected {text:?} after {:?}", String::from_utf8_lossy(&shown));
            };
            match byte {
                b'\r' => {}
                ESCAPE => shown.extend(self.colour_sequence()),
                _ => shown.push(byte),
            }
        }
        String::from_utf8_lossy(&shown).into_owned()
    }

    /// Presses keys, and waits for their effect.
    #[track_caller]
    pub fn press(&mut self, keys: &str, effect: &str) -> String {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.expect(effect)
    }

    pub fn echoes(&self) -> bool {
        // SAFETY: the structure is plain numbers, and the call only fills it.
        let modes: libc::termios = unsafe {
            let mut modes = std::mem::zeroed();
            assert_eq!(libc::tcgetattr(self.keyboard.as_raw_fd(), &mut modes), 0);
            modes
        };
        modes.c_lflag & libc::ECHO != 0
    }

    /// Sends SIGTERM, and gives the signal that the command ends with.
    pub fn terminate(&mut self) -> Option<i32> {
        // SAFETY: the process is this one's child, and has not been waited for.
        unsafe { libc::kill(self.child.id() as i32, libc::SIGTERM) };
        self.child.wait().unwrap().signal()
    }

    pub fn status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
