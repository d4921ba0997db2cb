//! The build script of each layer that names atoms.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::scan::atoms_in;
use crate::{EMPTY_ATOM, HASH_START, SLOTS, Table, hash, slot_of};

/// Writes `atoms.rs`, the [`Table`] of this crate's atoms and those of the crate that `links` the
/// name `below`. Also sets `PLC_FINGERPRINT`, which covers the source of both.
pub fn number_atoms(below: Option<&str>) -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let inherited = |key: &str| {
        let variable = format!("DEP_{}_{key}", below?.to_uppercase());
        Some(env::var(variable).expect("the crate below is a dependency"))
    };
    let sources = sources_in(Path::new("src"))?;
    let fingerprint = fingerprint(&inherited("FINGERPRINT").unwrap_or_default(), &["src".into()])?;
    println!("cargo::rustc-env=PLC_FINGERPRINT={fingerprint}");
    println!("cargo::metadata=fingerprint={fingerprint}");
    println!("cargo::metadata=source={}", env::current_dir()?.display());

    // In order, so that the numbers depend on nothing but the source.
    let own: BTreeSet<String> = sources.iter().flat_map(|source| atoms_in(source)).collect();
    let lower = inherited("ATOMS").map(fs::read_to_string).transpose()?.unwrap_or_default();
    let ascii: Vec<String> = (0..EMPTY_ATOM as u8).map(|code| char::from(code).into()).collect();
    let mut table: Table = [""; SLOTS];
    let known = ascii.iter().map(String::as_str).chain(lower.lines());
    table.iter_mut().zip(known).for_each(|(slot, text)| *slot = text);
    for text in &own {
        let vacant = table.iter().filter(|text| text.is_empty()).count();
        assert!(vacant > SLOTS / 8, "the table of atoms is nearly full: double `SLOTS`");
        table[slot_of(&table, text)] = text;
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("atoms.rs"), format!("{table:#?}"))?;
    fs::write(out.join("atoms.txt"), table[EMPTY_ATOM..].join("\n"))?;
    println!("cargo::metadata=atoms={}", out.join("atoms.txt").display());
    Ok(())
}

/// A hash of `seed` and of the Rust files in some folders.
pub fn fingerprint(seed: &str, folders: &[PathBuf]) -> io::Result<String> {
    let mut state = hash(HASH_START, seed.as_bytes());
    for folder in folders {
        state = sources_in(folder)?.iter().fold(state, |state, text| hash(state, text.as_bytes()));
    }
    Ok(format!("{state:016x}"))
}

fn sources_in(folder: &Path) -> io::Result<Vec<String>> {
    let mut paths = BTreeSet::new();
    find_sources(folder, &mut paths)?;
    paths.iter().map(fs::read_to_string).collect()
}

fn find_sources(folder: &Path, paths: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_sources(&path, paths)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            paths.insert(path);
        }
    }
    Ok(())
}
