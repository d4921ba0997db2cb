//! Writing results so that a failure destroys nothing.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::interrupt;
use crate::messages::Failure;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Executable,
    Data,
}

/// Writes to standard output. A reader that has seen enough is no error.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.map_err(Failure::cannot("write the output")),
    }
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| fs::metadata(path).ok().map(|it| (it.dev(), it.ino()));
    identity(a).is_some_and(|a| identity(b) == Some(a))
}

/// Whether writing to one path would replace what was written to the other.
pub fn is_same_place(a: &Path, b: &Path) -> bool {
    a.is_file() && is_same_file(a, b)
        || a.file_name() == b.file_name() && is_same_file(folder_of(a), folder_of(b))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses to write over an input, or to put an executable in the place of any Prolog file.
pub fn spare_sources(target: &Path, kind: Kind, inputs: &[PathBuf]) -> Result<(), Failure> {
    let is_text = || fs::read(target).is_ok_and(|it| !it.is_empty() && !it.starts_with(b"\x7fELF"));
    let is_prolog = kind == Kind::Executable && target.extension().is_some_and(|it| it == "pl");
    let is_input = inputs.iter().any(|input| is_same_file(input, target));
    if target.is_file() && (is_input || is_prolog && is_text()) {
        let target = target.display();
        let message = format!("the output would overwrite the source file `{target}`");
        return Err(Failure::Usage(format!("{message}; name another with `-o`")));
    }
    Ok(())
}

/// Replaces a file all at once, or not at all.
pub fn write(path: &Path, bytes: &[u8], kind: Kind) -> Result<(), Failure> {
    interrupt::after(|| Staged::new(path, bytes, kind)?.commit())
}

/// New contents, waiting beside a file to replace it all at once.
pub struct Staged {
    target: PathBuf,
    /// Absent for a device or a pipe, which has been written to instead.
    contents: Option<TempPath>,
}

fn cannot_write(path: &Path) -> impl FnOnce(io::Error) -> Failure {
    Failure::cannot(format!("write `{}`", path.display()))
}

impl Staged {
    pub fn new(path: &Path, bytes: &[u8], kind: Kind) -> Result<Staged, Failure> {
        // A link is written through, but one such as /dev/stdout stands for an open file.
        let is_descriptor =
            path.is_symlink() && (path.starts_with("/dev") || path.starts_with("/proc"));
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let contents = match fs::metadata(path) {
            Ok(old) if is_descriptor || !old.is_file() => {
                let file = File::options().append(true).open(path);
                file.and_then(|mut file| file.write_all(bytes)).map(|()| None)
            }
            Ok(old) if old.permissions().readonly() => {
                Err(io::Error::from_raw_os_error(libc::EACCES))
            }
            _ => write_beside(&target, bytes, kind).map(Some),
        };
        Ok(Staged { target, contents: contents.map_err(cannot_write(path))? })
    }

    pub fn commit(self) -> Result<(), Failure> {
        let renamed = self.contents.map_or(Ok(()), |contents| contents.persist(&self.target));
        renamed.map_err(|failure| failure.error).map_err(cannot_write(&self.target))
    }
}

fn write_beside(target: &Path, bytes: &[u8], kind: Kind) -> io::Result<TempPath> {
    let mode = if kind == Kind::Executable { 0o777 } else { 0o666 };
    // Made here, so that an error does not speak of a file that the user never named.
    let create = |path: &Path| File::options().write(true).create_new(true).mode(mode).open(path);
    let (mut file, path) =
        tempfile::Builder::new().prefix(".plc").make_in(folder_of(target), create)?.into_parts();
    file.write_all(bytes).map(|()| path)
}
