//! Numbers the atoms that the runtime's own source names, so that `atom!("name")` is a constant,
//! and takes the fingerprint of that source.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The string literal that `source` starts with, quotes included.
fn leading_literal(source: &str) -> Option<&str> {
    let mut characters = source.strip_prefix('"')?.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '"' => return Some(&source[..at + 2]),
            '\\' => drop(characters.next()),
            _ => {}
        }
    }
    None
}

/// The Rust files of the runtime, apart from this one.
fn find_sources(folder: &Path, paths: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_sources(&path, paths)?;
        } else if path.extension().is_some_and(|it| it == "rs") && path != Path::new("./build.rs") {
            paths.insert(path);
        }
    }
    Ok(())
}

/// Finds the literals in `atom!("name")`, and in the `"name"/2 =>` of built-in declarations.
fn atom_literals(source: &str) -> impl Iterator<Item = String> {
    let named = source.split("atom!(").skip(1).map(str::trim_start);
    let declarations = source.lines().map(str::trim_start).filter(|line| {
        leading_literal(line).is_some_and(|name| line[name.len()..].trim_start().starts_with('/'))
    });
    named.chain(declarations).filter_map(leading_literal).map(String::from)
}

/// FNV-1a. The standard library's hash may differ between the Rusts that build plc and a host.
fn fingerprint(sources: &[String]) -> u64 {
    let bytes = sources.iter().flat_map(|source| source.bytes());
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=.");
    println!("cargo::rustc-check-cfg=cfg(plc_executable)");
    println!("cargo::metadata=source={}", env::var("CARGO_MANIFEST_DIR").expect("Cargo sets it"));
    let mut paths = BTreeSet::new();
    find_sources(Path::new("."), &mut paths)?;
    let sources = paths.iter().map(fs::read_to_string).collect::<io::Result<Vec<_>>>()?;
    println!("cargo::rustc-env=PLC_FINGERPRINT={:016x}", fingerprint(&sources));

    let mut literals: BTreeSet<_> = sources.iter().flat_map(|it| atom_literals(it)).collect();

    // An ASCII character's atom is its code, and `[]` comes next.
    let mut names: Vec<String> =
        (0..128u8).map(|code| format!("{:?}", char::from(code).to_string())).collect();
    names.push("\"[]\"".into());
    literals.retain(|literal| !names.contains(literal));
    names.extend(literals);

    let mut code = String::from("macro_rules! atom {\n");
    for (index, name) in names.iter().enumerate() {
        let _ = writeln!(code, "({name}) => {{ $crate::term::Atom({index}) }};");
    }
    let _ = writeln!(code, "}}\nstatic RUNTIME_ATOMS: &[&str] = &[{}];", names.join(", "));
    let file = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("atoms.rs");
    if fs::read_to_string(&file).is_ok_and(|old| old == code) {
        return Ok(());
    }
    fs::write(file, code)
}
