//! Runs a command that may crash, loop or print without end.

use std::fs::{self, File};
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use rlimit::Resource;
use wait_timeout::ChildExt;

/// For a process that waits for ever. One that loops meets its limit of processor time first.
const PATIENCE: Duration = Duration::from_secs(300);
const SIGKILL: i32 = 9;
const SIGXFSZ: i32 = 25;

#[derive(Clone, Copy)]
pub struct Limits {
    /// Of processor time, so that a busy machine does not make a hang.
    pub seconds: u64,
    pub bytes_written: u64,
}

pub struct Run {
    pub status: ExitStatus,
    pub output: String,
    pub errors: String,
    pub met_limit: bool,
}

pub fn run(command: &mut Command, scratch: &Path, limits: Limits) -> io::Result<Run> {
    let (output, errors) = (scratch.join("output"), scratch.join("errors"));
    command.stdin(Stdio::null()).stdout(File::create(&output)?).stderr(File::create(&errors)?);
    let mut child = command.spawn().map_err(|cause| {
        io::Error::other(format!("cannot run {}: {cause}", command.get_program().display()))
    })?;
    for (resource, limit) in [
        (Resource::CPU, limits.seconds),
        (Resource::FSIZE, limits.bytes_written),
        (Resource::CORE, 0),
    ] {
        // This fails if the child has ended, or has a lower limit already.
        let _ = rlimit::prlimit(child.id() as i32, resource, Some((limit, limit)), None);
    }
    if child.wait_timeout(PATIENCE)?.is_none() {
        child.kill()?;
    }
    let status = child.wait()?;
    let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let (output, errors) = (read(output)?, read(errors)?);
    let met_limit = matches!(status.signal(), Some(SIGKILL | SIGXFSZ))
        || output.len() as u64 >= limits.bytes_written;
    Ok(Run { status, output, errors, met_limit })
}
