//! Keeps the library's objects from one build of plc to the next. A file that cannot be read or
//! written only costs time.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use plc_term::{Atom, AtomTable};

/// Separates the texts in the file of atoms. No library atom holds it.
const SEPARATOR: &str = "\0\n";

/// Stands for what a unit is compiled from, and for the compiler.
#[derive(Clone, Copy)]
pub struct Key(u64);

impl Key {
    /// It goes by the printed form, since a symbol's own hash is that of its address.
    pub fn of(inputs: &impl Debug) -> Key {
        let mut hasher = DefaultHasher::new();
        (env!("PLC_CODE_FINGERPRINT"), format!("{inputs:?}")).hash(&mut hasher);
        Key(hasher.finish())
    }
}

pub struct Cache<'a> {
    folder: Option<&'a Path>,
    /// The files that this build has read or written.
    used: Mutex<BTreeSet<PathBuf>>,
}

impl Cache<'_> {
    pub fn open(folder: Option<&Path>) -> Cache<'_> {
        let folder = folder.filter(|folder| fs::create_dir_all(folder).is_ok());
        Cache { folder, used: Mutex::default() }
    }

    fn path(&self, name: &str) -> Option<PathBuf> {
        let path = self.folder?.join(name);
        self.used.lock().ok()?.insert(path.clone());
        Some(path)
    }

    /// Numbers the library's atoms as the last build did. Otherwise a new one would move all those
    /// after it, and the code that names them.
    pub fn restore_atoms(&self, atoms: &mut AtomTable) {
        let texts = self.path("atoms").and_then(|path| fs::read_to_string(path).ok());
        for (place, text) in texts.unwrap_or_default().split_terminator(SEPARATOR).enumerate() {
            if (atoms.intern(text).0 as usize) < atoms.fixed_count() {
                // The runtime has come to name this one, so another must take up its number.
                atoms.intern(&format!("$vacant {place}"));
            }
        }
    }

    /// The `count` objects that `compile` makes.
    pub fn objects(
        &self,
        key: Key,
        count: usize,
        compile: impl FnOnce() -> Vec<Vec<u8>>,
    ) -> Vec<Vec<u8>> {
        let paths: Vec<_> =
            (0..count).map(|it| self.path(&format!("{:016x}-{it}.o", key.0))).collect();
        let kept = paths.iter().map(|path| fs::read(path.as_ref()?).ok()).collect::<Option<_>>();
        kept.unwrap_or_else(|| {
            let objects = compile();
            paths
                .iter()
                .flatten()
                .zip(&objects)
                .for_each(|(path, object)| write_whole(path, object));
            objects
        })
    }

    /// Saves the atoms, and removes the objects that this build did not use.
    pub fn close(&self, atoms: &AtomTable) {
        let (Some(folder), Some(path)) = (self.folder, self.path("atoms")) else { return };
        let is_made = |atom: &Atom| atom.0 as usize >= atoms.fixed_count();
        let texts = atoms.iter().filter(is_made).flat_map(|atom| [atoms.text(atom), SEPARATOR]);
        write_whole(&path, texts.collect::<String>().as_bytes());
        let Ok(used) = self.used.lock() else { return };
        let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        files.filter(|path| !used.contains(path)).for_each(|path| drop(fs::remove_file(path)));
    }
}

/// A build that is interrupted must not leave half a file.
fn write_whole(path: &Path, bytes: &[u8]) {
    let partial = path.with_extension("partial");
    let _ = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, path));
}
