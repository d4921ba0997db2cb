//! `plc run` and `plc repl`: this process becomes the program, so signals and statuses are its own.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use crate::arguments::Run;
use crate::cache::Entry;
use crate::compile::compiled;
use crate::messages::{self, Failure};

/// Returns only if the program cannot be started.
pub fn run(call: &Run) -> Result<(), Failure> {
    let name = call.source.files.first().map_or(Path::new("plc"), |file| file);
    let become_program = |path: &Path| Command::new(path).arg0(name).args(&call.arguments).exec();
    let entry = Entry::of(&call.source);
    if let Some(entry) = &entry
        && let Some(warnings) = entry.messages_if_current()
    {
        messages::show(&warnings);
        // If another run has just removed it, it is built again.
        let _ = become_program(&entry.path);
    }
    let program = compiled(&call.source, None)?;
    if let Some(entry) = entry.filter(|entry| entry.store(&program)) {
        let _ = become_program(&entry.path);
    }
    // The cache cannot be written, or nothing in it may be run.
    let cause = match in_memory(&program.bytes) {
        Ok(file) => become_program(format!("/proc/self/fd/{}", file.as_raw_fd()).as_ref()),
        Err(cause) => cause,
    };
    Err(Failure::cannot("run the program")(cause))
}

/// A file that is in no folder.
fn in_memory(bytes: &[u8]) -> io::Result<File> {
    // SAFETY: the name is a C string, and a descriptor that is returned has no other owner.
    let mut file = match unsafe { libc::memfd_create(c"plc".as_ptr(), libc::MFD_CLOEXEC) } {
        -1 => return Err(io::Error::last_os_error()),
        descriptor => unsafe { File::from_raw_fd(descriptor) },
    };
    file.write_all(bytes).map(|()| file)
}
