//! The executables that `plc run` has built, kept for as long as their sources are unchanged.
//!
//! An entry is one file, so that runs at the same time cannot see half of one. It is named after
//! the call. It holds the executable and then a record, which the system's loader ignores: the
//! messages and the source files, separated by zeros; a hash of the sources; and its own length.

use std::ffi::OsStr;
use std::fs::{self, DirBuilder, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, FileExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, io};

use crate::arguments::{Source, wants_assertions};
use crate::compile::Compiled;
use crate::messages;
use crate::output::{self, Kind};

/// Beyond this many, the entries that were used longest ago are removed.
const MOST_ENTRIES: usize = 48;

pub struct Entry {
    pub path: PathBuf,
    /// Before anything was read.
    started: SystemTime,
}

fn folder() -> Option<PathBuf> {
    let named = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let folder =
        named("XDG_CACHE_HOME").or_else(|| Some(named("HOME")?.join(".cache")))?.join("plc");
    DirBuilder::new().recursive(true).mode(0o700).create(&folder).ok().map(|()| folder)
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

/// Absent if one cannot be read, or is a pipe that reading would empty.
fn hash_of_sources<'a>(files: impl Iterator<Item = &'a Path>) -> Option<u64> {
    let mut hasher = DefaultHasher::new();
    for file in files {
        file.is_file().then(|| fs::read(file))?.ok()?.hash(&mut hasher);
    }
    Some(hasher.finish())
}

impl Entry {
    /// Absent if there is no place for a cache.
    pub fn of(source: &Source) -> Option<Entry> {
        let (plc, mut hasher) = (env::current_exe().ok()?, DefaultHasher::new());
        (modified(&plc)?, plc, env::current_dir().ok()?).hash(&mut hasher);
        (format!("{source:?}"), messages::is_coloured(), wants_assertions()).hash(&mut hasher);
        // A new file in one of these can hide a library that was used before.
        source.library_folders.iter().for_each(|folder| modified(folder).hash(&mut hasher));
        let path = folder()?.join(format!("{:016x}", hasher.finish()));
        Some(Entry { path, started: SystemTime::now() })
    }

    /// What building the executable printed, if it is here and its sources are as they were.
    pub fn messages_if_current(&self) -> Option<String> {
        let file = File::open(&self.path).ok()?;
        let read_before = |end: u64, length: u64| {
            let (start, mut bytes) = (end.checked_sub(length)?, vec![0; length as usize]);
            file.read_exact_at(&mut bytes, start).ok().map(|()| bytes)
        };
        let number_before = |end| Some(u64::from_le_bytes(read_before(end, 8)?.try_into().ok()?));
        let end = file.metadata().ok()?.len();
        let (length, hash) = (number_before(end)?, number_before(end - 8)?);
        let record = read_before(end - 16, length)?;
        let mut fields = record.split(|&byte| byte == 0);
        let messages = String::from_utf8_lossy(fields.next()?).into_owned();
        if hash_of_sources(fields.map(|name| Path::new(OsStr::from_bytes(name))))? != hash {
            return None;
        }
        // At worst it is removed sooner than it deserves.
        let _ = file.set_modified(self.started);
        Some(messages)
    }

    /// Tells whether the executable is now at the entry's path.
    pub fn store(&self, program: &Compiled) -> bool {
        let files = || program.files.iter().map(PathBuf::as_path);
        let Some(hash) = hash_of_sources(files()) else { return false };
        // The hash of a file that was saved meanwhile is not that of what was compiled.
        let meanwhile = self.started..=SystemTime::now();
        if files().filter_map(modified).any(|time| meanwhile.contains(&time)) {
            return false;
        }
        let messages = program.messages.replace('\0', "");
        let names = files().map(|file| file.as_os_str().as_bytes());
        let record = [messages.as_bytes()].into_iter().chain(names).collect::<Vec<_>>().join(&0);
        let numbers = [hash, record.len() as u64].map(u64::to_le_bytes);
        let bytes = [&program.bytes, &record, numbers.as_flattened()].concat();
        // Others may be removing the same entries.
        let _ = self.make_room();
        output::write(&self.path, &bytes, Kind::Executable).is_ok()
    }

    fn make_room(&self) -> io::Result<()> {
        let entries = fs::read_dir(self.path.with_file_name(""))?.flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.sort_by_cached_key(|path| modified(path));
        paths.iter().rev().skip(MOST_ENTRIES - 1).try_for_each(fs::remove_file)
    }
}
