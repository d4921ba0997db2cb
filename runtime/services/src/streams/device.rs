//! Where the bytes of a stream come from, or go to.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::AsRawFd;
use std::process::Child;

pub(super) enum Device {
    StandardInput,
    StandardOutput,
    StandardError,
    File(File),
    /// The standard input or output of a command.
    Pipe(Child),
    /// The stream's buffer holds everything.
    Memory,
    /// Discards what it is given.
    Null,
}

impl Device {
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::StandardInput => io::stdin().read(buffer),
            Self::File(file) => file.read(buffer),
            Self::Pipe(Child { stdout: Some(pipe), .. }) => pipe.read(buffer),
            _ => Ok(0),
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::StandardOutput => {
                let mut output = io::stdout().lock();
                output.write_all(bytes).and_then(|()| output.flush())
            }
            Self::StandardError => io::stderr().write_all(bytes),
            Self::File(file) => file.write_all(bytes),
            Self::Pipe(Child { stdin: Some(pipe), .. }) => pipe.write_all(bytes),
            _ => Ok(()),
        }
    }

    pub fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match self {
            Self::File(file) => file.seek(to),
            _ => Err(io::ErrorKind::NotSeekable.into()),
        }
    }

    pub fn is_regular_file(&self) -> bool {
        matches!(self, Self::File(file) if file.metadata().is_ok_and(|it| it.is_file()))
    }

    pub fn is_terminal(&self) -> bool {
        match self {
            Self::StandardInput => io::stdin().is_terminal(),
            Self::StandardOutput => io::stdout().is_terminal(),
            Self::StandardError => io::stderr().is_terminal(),
            Self::File(file) => file.is_terminal(),
            _ => false,
        }
    }

    pub fn descriptor(&self) -> Option<i32> {
        match self {
            Self::StandardInput => Some(0),
            Self::StandardOutput => Some(1),
            Self::StandardError => Some(2),
            Self::File(file) => Some(file.as_raw_fd()),
            _ => None,
        }
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        if let Self::Pipe(child) = self {
            // With its pipe closed, the command is not kept waiting for us.
            child.stdout = None;
            _ = child.wait();
        }
    }
}
