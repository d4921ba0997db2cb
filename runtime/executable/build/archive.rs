//! Has a second Cargo build the static library, since the first cannot give a build script one.
//!
//! It works in a workspace of its own, which has only the runtime as a dependency. It is always
//! offline: the first Cargo has fetched the same crates.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Fallible, manifest, run, variable};

/// Gives the path of the library.
pub fn build(out: &Path) -> Fallible<PathBuf> {
    // Beside the profile's other output, where checking and building can share it.
    let folder = out.ancestors().nth(3).unwrap_or(out).join("plc-executable");
    let (outer, lock) = outer_workspace(out)?;
    let target = variable("TARGET")?;
    let cargo = |subcommand: &str| -> Fallible<Command> {
        let mut cargo = Command::new(variable("CARGO")?);
        cargo.arg(subcommand).args(["--offline", "--target", &target, "--manifest-path"]);
        // Cargo finds its configuration, and so any vendored sources, from where it runs.
        cargo.arg(folder.join("Cargo.toml")).current_dir(&outer);
        cargo.env("CARGO_TARGET_DIR", &folder).env("CARGO_BUILD_BUILD_DIR", &folder);
        cargo
            .env("CARGO_ENCODED_RUSTFLAGS", portable_flags())
            .env_remove("RUSTC_WORKSPACE_WRAPPER");
        Ok(cargo)
    };

    write_if_changed(&folder.join("Cargo.toml"), &manifest::text(&lock)?)?;
    write_if_changed(&folder.join("entry.rs"), include_str!("entry.rs"))?;
    fs::write(folder.join("Cargo.lock"), lock)?;
    if run(&mut cargo("fetch")?).is_err() {
        // Without `--locked`, `cargo install` fetches other versions than its lock file has.
        fs::remove_file(folder.join("Cargo.lock"))?;
    }
    run(cargo("build")?.args(["--profile", manifest::PROFILE]))?;

    let archive = folder.join(&target).join(manifest::PROFILE).join("libplc_entry.a");
    watch_sources(&archive.with_extension("d"), &folder)?;
    Ok(archive)
}

/// The folder and the lock file of the workspace that is being built. Cargo does not tell a build
/// script which that is, but it is nearly always above one of these.
fn outer_workspace(out: &Path) -> Fallible<(PathBuf, String)> {
    let own = env::current_dir()?;
    let starts = [Some(out.into()), env::var_os("PWD").map(PathBuf::from), Some(own.clone())];
    let found = starts.iter().flatten().flat_map(|start| start.ancestors()).find_map(|folder| {
        let lock = fs::read_to_string(folder.join("Cargo.lock")).ok()?;
        lock.contains(concat!('"', env!("CARGO_PKG_NAME"), '"')).then(|| (folder.into(), lock))
    });
    Ok(found.unwrap_or((own, String::new())))
}

/// Executables run on other machines than plc does, so flags such as `-Ctarget-cpu=native` must not
/// reach them. Setting the variable, even to nothing, also overrides Cargo's configuration.
fn portable_flags() -> String {
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let joined = flags.replace("--remap-path-prefix\x1f", "--remap-path-prefix=");
    let kept = joined.split('\x1f').filter(|flag| flag.starts_with("--remap-path-prefix="));
    kept.collect::<Vec<_>>().join("\x1f")
}

/// A new date on the file would make Cargo build it again.
fn write_if_changed(path: &Path, text: &str) -> Fallible {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, text)?;
    }
    Ok(())
}

/// Has this script run again when a file changes that the second Cargo read, and did not write.
fn watch_sources(dependency_file: &Path, generated: &Path) -> Fallible {
    let rule = fs::read_to_string(dependency_file)?.replace("\\ ", "\0");
    let sources = rule.split_whitespace().skip(1).map(|path| path.replace('\0', " "));
    for source in sources.filter(|source| !Path::new(source).starts_with(generated)) {
        println!("cargo::rerun-if-changed={source}");
    }
    Ok(())
}
