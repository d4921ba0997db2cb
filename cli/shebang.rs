//! Scripts: source files that start with `#!/usr/bin/env plc`.
//!
//! The system starts one as `plc WORDS PATH ARGUMENTS`, where the words follow `plc` on its first
//! line. Nothing else marks such a call, so it is told from a build by its shape.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::output::is_same_file;

/// The system reads no more of the first line, so it cannot hold many words either.
const LONGEST_LINE: u64 = 256;
const MOST_WORDS: usize = 32;

/// Turns the call that starts a script into one of `plc run`. Any other stays as it is.
pub fn expand(call: Vec<OsString>) -> Vec<OsString> {
    (1..call.len().min(MOST_WORDS)).find_map(|at| with_script_at(&call, at)).unwrap_or(call)
}

fn with_script_at(call: &[OsString], at: usize) -> Option<Vec<OsString>> {
    let (given, path, arguments) = (&call[1..at], &call[at], &call[at + 1..]);
    let words = words_after_plc(path.as_ref()).filter(|_| path.as_bytes().contains(&b'/'))?;
    // Without `env -S`, the words arrive as one.
    if given.join(" ".as_ref()) != words.join(" ".as_ref()) {
        return None;
    }
    let (options, own_options) = match words.split_first() {
        Some((first, options)) if first == "run" => (options, ["-g", "--"]),
        _ => (&words[..], ["-o", "--emit"]),
    };
    // Most shells say in `_` which command they started.
    let is_certain = env::var_os("_").is_some_and(|it| is_same_file(it.as_ref(), path.as_ref()));
    let is_own = |argument: &OsString| {
        let name = argument.as_bytes().split(|&byte| byte == b'=').next();
        own_options.iter().any(|option| name == Some(option.as_bytes()))
    };
    let head = [call[0].clone(), "run".into()];
    (is_certain || !arguments.iter().any(is_own))
        .then(|| [&head, options, &[path.clone(), "--".into()], arguments].concat())
}

/// Absent unless the file may be executed, and its first line asks for plc to do that.
fn words_after_plc(path: &Path) -> Option<Vec<OsString>> {
    path.metadata().ok().filter(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)?;
    let line = BufReader::new(File::open(path).ok()?.take(LONGEST_LINE)).lines().next()?.ok()?;
    let mut words = line.strip_prefix("#!")?.split_whitespace();
    words.find(|word| word.rsplit('/').next() == Some("plc"))?;
    Some(words.map(OsString::from).collect())
}
