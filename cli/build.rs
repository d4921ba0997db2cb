//! Builds the two things that `plc` carries inside it: the runtime, as one object file, and the
//! compiled standard library.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use plc_compiler::Library;
use plc_runtime::native::{LEAVE, RESTORE, Routine};

type Failure = Box<dyn Error + Send + Sync>;

/// Joins the runtime's many small sections, so that linking a program has little to do. Nothing
/// refers to the unwinding tables, but a built-in that fills the heap is left by unwinding.
const MERGE_SECTIONS: &str = "SECTIONS {
    .text : { *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .gcc_except_table : { *(.gcc_except_table .gcc_except_table.*) }
    .eh_frame : { KEEP(*(.eh_frame)) }
    .data.rel.ro : { *(.data.rel.ro .data.rel.ro.*) }
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.*) }
    /DISCARD/ : { *(.llvmbc .llvmcmd .llvm_addrsig .comment) }
}";

fn variable(name: &str) -> Result<PathBuf, Failure> {
    Ok(env::var_os(name).ok_or(format!("Cargo did not set {name}"))?.into())
}

fn run(command: &mut Command) -> Result<(), Failure> {
    let output = command.output().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
    if output.status.success() {
        Ok(())
    } else {
        Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into())
    }
}

/// Cargo cannot give a build script a static library, so a second Cargo builds one.
fn runtime_archive(out: &Path) -> Result<PathBuf, Failure> {
    let source = variable("DEP_PLC_RUNTIME_SOURCE")?;
    // Beside the profile's other output, where checking and building can share it.
    let target = out.ancestors().nth(3).unwrap_or(out).join("plc-runtime");
    let mut cargo = Command::new(variable("CARGO")?);
    cargo
        .args(["rustc", "--lib", "--release", "--crate-type=staticlib"])
        .args(["--no-default-features", "--manifest-path"])
        .arg(source.join("Cargo.toml"));
    cargo.arg("--target-dir").arg(&target);
    // Not a feature, which Cargo could turn on for a host too.
    cargo.args(["--", "--cfg=plc_executable"]);
    for name in [
        "RUSTC_WORKSPACE_WRAPPER",
        "CARGO_ENCODED_RUSTFLAGS",
        "CARGO_BUILD_TARGET",
        "CARGO_BUILD_BUILD_DIR",
    ] {
        cargo.env_remove(name);
    }
    cargo
        .env("CARGO_PROFILE_RELEASE_PANIC", "unwind")
        .env("CARGO_PROFILE_RELEASE_BUILD_OVERRIDE_OPT_LEVEL", "0");
    if variable("PROFILE")? == Path::new("release") {
        cargo
            .env("CARGO_PROFILE_RELEASE_LTO", "fat")
            .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "1");
    } else {
        cargo
            .env("CARGO_PROFILE_RELEASE_LTO", "false")
            .env("CARGO_PROFILE_RELEASE_INCREMENTAL", "true");
    }
    run(&mut cargo)?;
    Ok(target.join("release/libplc_engine.a"))
}

/// Keeps what compiled code can reach of the archive.
fn runtime_object(out: &Path) -> Result<(), Failure> {
    let (archive, script) = (runtime_archive(out)?, out.join("merge.ld"));
    fs::write(&script, MERGE_SECTIONS)?;
    let mut linker = Command::new(env::var_os("CC").unwrap_or("cc".into()));
    linker
        .args(["-r", "-nostdlib", "-Wl,--gc-sections", "-Wl,-S", "-u", "plc_main", "-T"])
        .arg(script);
    if variable("PROFILE")? == Path::new("release") {
        // The runtime's own symbols would be an eighth of a small executable.
        linker.arg("-Wl,-x");
    }
    for symbol in Routine::ALL.iter().map(|routine| routine.symbol()).chain([LEAVE, RESTORE]) {
        linker.args(["-u", symbol]);
    }
    run(linker.arg(archive).arg("-o").arg(out.join("runtime.o")))
}

fn library(out: &Path) -> Result<(), Failure> {
    let describe = |problems: Vec<_>| {
        problems.iter().map(|problem| format!("{problem}\n")).collect::<String>()
    };
    Ok(fs::write(out.join("library"), Library::build().map_err(describe)?)?)
}

fn main() {
    println!("cargo::rerun-if-changed=cli/build.rs");
    // A build script has no use for the runtime: its crate gets that from Cargo.
    let runtime = |out: &Path| if cfg!(feature = "command") { runtime_object(out) } else { Ok(()) };
    if let Err(failure) =
        variable("OUT_DIR").and_then(|out| library(&out).and_then(|()| runtime(&out)))
    {
        eprintln!("{failure}");
        std::process::exit(1);
    }
}
