//! Takes the fingerprint of all the source that decides what code a library's clauses become.

use std::path::PathBuf;
use std::{env, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let inherited = |name: &str| env::var(name).expect("the runtime's build scripts set it");
    let arithmetic = PathBuf::from(inherited("DEP_PLC_SERVICES_SOURCE")).join("src/arith");
    let engine = inherited("DEP_PLC_ENGINE_FINGERPRINT");
    let fingerprint = plc_atoms::fingerprint(&engine, &["src".into(), arithmetic])?;
    println!("cargo::rustc-env=PLC_CODE_FINGERPRINT={fingerprint}");
    Ok(())
}
