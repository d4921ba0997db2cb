//! The queries typed before, in this process and in earlier ones.
//!
//! They are kept in a file, one to a line. If it cannot be used, the history is only shorter.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;
use std::slice;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

const KEPT: usize = 1000;

/// It belongs to the process, as the terminal does.
static ENTRIES: LazyLock<Mutex<Vec<String>>> = LazyLock::new(|| Mutex::new(load()));

fn locked() -> MutexGuard<'static, Vec<String>> {
    ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn folder() -> Option<PathBuf> {
    let named =
        |name| plc_os::environment::get(name).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(named("XDG_STATE_HOME").or_else(|| Some(named("HOME")?.join(".local/state")))?.join("plc"))
}

fn load() -> Vec<String> {
    let text = folder().and_then(|folder| fs::read_to_string(folder.join("history")).ok());
    let mut entries: Vec<String> = text.unwrap_or_default().lines().map(String::from).collect();
    if entries.len() > 2 * KEPT {
        entries.drain(..entries.len() - KEPT);
        let _ = save(&entries, false);
    }
    entries
}

fn save(entries: &[String], append: bool) -> io::Result<()> {
    let Some(folder) = folder() else { return Ok(()) };
    fs::create_dir_all(&folder)?;
    let mut options = File::options();
    options.create(true).write(true).append(append).truncate(!append).mode(0o600);
    options.open(folder.join("history"))?.write_all((entries.join("\n") + "\n").as_bytes())
}

/// Oldest first.
pub(crate) fn entries() -> Vec<String> {
    locked().clone()
}

/// The lines of a query become one entry, unless a comment would then swallow the rest.
pub fn remember(query: &str) {
    let mut lines: Vec<String> = query.trim().lines().map(|line| line.trim().into()).collect();
    if !query.contains('%') {
        lines = vec![lines.join(" ")];
    }
    let mut entries = locked();
    for line in lines {
        if !line.is_empty() && entries.last() != Some(&line) {
            let _ = save(slice::from_ref(&line), true);
            entries.push(line);
        }
    }
}
