//! Numbers the atoms that the runtime's own source names, so that `atom!("name")` is a constant.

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

/// Finds the literals in `atom!("name")`, and in the `"name"/2 =>` of built-in declarations.
fn collect(folder: &Path, literals: &mut BTreeSet<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, literals)?;
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && path != Path::new("./build.rs")
        {
            let source = fs::read_to_string(&path)?;
            let named = source.split("atom!(").skip(1).map(str::trim_start);
            let declarations = source.lines().map(str::trim_start).filter(|line| {
                leading_literal(line)
                    .is_some_and(|name| line[name.len()..].trim_start().starts_with('/'))
            });
            literals
                .extend(named.chain(declarations).filter_map(leading_literal).map(String::from));
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=.");
    println!("cargo::metadata=source={}", env::var("CARGO_MANIFEST_DIR").expect("Cargo sets it"));
    let mut literals = BTreeSet::new();
    collect(Path::new("."), &mut literals)?;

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
