//! `--dep-file`: the files that were read, as a rule for Make.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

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
