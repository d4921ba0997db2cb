//! Compiles the programs that the tests call, and the one that the manual shows.

use std::path::PathBuf;
use std::{env, fs};

/// A link to the page, so that the package is complete in itself.
const MANUAL: &str = "embedding.md";

fn main() {
    for name in ["sample", "plain"] {
        plc::Build::new().file(format!("programs/{name}.pl")).deny_warnings(true).compile(name);
    }

    println!("cargo::rerun-if-changed={MANUAL}");
    let manual = fs::read_to_string(MANUAL).expect("the manual is there");
    let block = manual.split("```").find_map(|block| block.strip_prefix("prolog roads.pl\n"));
    let block = block.expect("the manual shows roads.pl");
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it")).join("roads.pl");
    if !fs::read_to_string(&path).is_ok_and(|old| old == block) {
        fs::write(&path, block).expect("the output folder is writable");
    }
    plc::Build::new().file(path).deny_warnings(true).compile("roads");
}
