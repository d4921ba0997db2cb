//! Writing results so that a failure destroys nothing.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use crate::Failure;
use crate::messages::fail;

pub fn refuse_to_overwrite(target: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let identity =
        |path: &Path| fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()));
    match inputs
        .iter()
        .find(|input| identity(target).is_some() && identity(input) == identity(target))
    {
        Some(input) => Err(fail(
            Failure::Usage,
            format!(
                "the output would overwrite the source file `{}`; name another with `-o`",
                input.display()
            ),
        )),
        None => Ok(()),
    }
}

/// Replaces the file all at once, or not at all.
pub fn write(path: &Path, bytes: &[u8], executable: bool) -> Result<(), Failure> {
    let replace = || -> io::Result<()> {
        // A device or a pipe is to be written to, not replaced.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return fs::write(path, bytes);
        }
        let folder =
            path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let permissions = Permissions::from_mode(if executable { 0o777 } else { 0o666 });
        let mut file =
            tempfile::Builder::new().prefix(".plc").permissions(permissions).tempfile_in(folder)?;
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(|cause| {
        fail(Failure::Program, format!("cannot write `{}`: {}", path.display(), cause.kind()))
    })
}

/// A rule that has `target` depend on `sources`, and an empty one for each, in case it is removed.
pub fn make_rule(target: &Path, sources: &[PathBuf]) -> Vec<u8> {
    let escape = |&byte: &u8| match byte {
        b' ' | b'#' | b':' => vec![b'\\', byte],
        b'$' => vec![b'$', b'$'],
        _ => vec![byte],
    };
    let name =
        |path: &Path| path.as_os_str().as_bytes().iter().flat_map(escape).collect::<Vec<u8>>();
    let names: Vec<_> = sources.iter().map(|source| name(source)).collect();
    let empty_rules = names.iter().flat_map(|name| [name, &b":\n"[..]].concat());
    [name(target), b": ".to_vec(), names.join(&b' '), b"\n".to_vec(), empty_rules.collect()]
        .concat()
}
