//! The runtime that executables are linked with builds wherever and however plc itself does.

mod support;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use support::{copy_checkout, project_path};

const TARGET: &str = "x86_64-unknown-linux-gnu";

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// A program that runs its arguments, and keeps a line for each run in `NAME.log`.
fn logging_wrapper(path: &Path) {
    fs::write(path, "#!/bin/sh\necho \"$*\" >> \"$0.log\"\nexec \"$@\"\n").unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// Each of these needs a whole build, so they share one.
#[test]
fn it_builds_vendored_offline_below_a_workspace_and_under_any_configuration() {
    let outer = TempDir::new().unwrap();
    let path = |name: &str| outer.path().join(name);
    fs::write(path("Cargo.toml"), "[workspace]\n").unwrap();
    copy_checkout(&path("a checkout"));

    let mut vendor = Command::new(env!("CARGO"));
    vendor.args(["vendor", "--locked", "--respect-source-config"]).arg(path("vendor"));
    run(vendor.current_dir(project_path("")));
    let configuration = format!(
        "source.crates-io.replace-with = 'vendored'\n\
         source.vendored.directory = '../vendor'\n\
         build.target = '{TARGET}'\n\
         build.target-dir = '../target'\n\
         build.rustflags = ['-Ctarget-cpu=native']\n\
         profile.release.panic = 'abort'\n"
    );
    fs::create_dir(path("a checkout/.cargo")).unwrap();
    fs::write(path("a checkout/.cargo/config.toml"), configuration).unwrap();
    ["ccache", "rustc-wrapper"].map(path).iter().for_each(|it| logging_wrapper(it));

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "-p", "plc-executable", "--offline", "--locked"]);
    cargo.current_dir(path("a checkout")).env("CARGO_HOME", path("empty"));
    cargo.env("CC", format!("{} cc -fuse-ld=gold", path("ccache").display()));
    cargo.env("RUSTC_WRAPPER", path("rustc-wrapper"));
    for name in ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "CARGO_TARGET_DIR", "PWD"] {
        cargo.env_remove(name);
    }
    run(&mut cargo);

    let links = fs::read_to_string(path("ccache.log")).unwrap();
    assert!(links.lines().any(|it| it.starts_with("cc -fuse-ld=gold -r ")), "{links}");
    let compilations = fs::read_to_string(path("rustc-wrapper.log")).unwrap();
    let of_engine = compilations.lines().filter(|it| it.contains("--crate-name plc_engine "));
    let (carried, own): (Vec<_>, Vec<_>) =
        of_engine.partition(|it| it.contains("/plc-executable/"));
    let ([carried], [own]) = (&carried[..], &own[..]) else { panic!("{compilations}") };
    assert!(own.contains("target-cpu=native"), "{own}");
    assert!(!carried.contains("target-cpu") && !carried.contains("panic=abort"), "{carried}");
    let locks = [path("a checkout/Cargo.lock"), project_path("Cargo.lock")];
    assert_eq!(fs::read(&locks[0]).unwrap(), fs::read(&locks[1]).unwrap());
}

#[test]
fn the_compiler_is_built_once_for_the_build_script_and_the_command() {
    // A dependency with other features on the two sides would be built twice, and so all above it.
    let features = |edges: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["tree", "--offline", "--prefix=none", "--format={p} {f}", "--no-dedupe"]);
        run(cargo.args(["-p", "plc", "--edges", edges]).current_dir(project_path("")))
    };
    let (both, normal) = (features("normal,build"), features("normal,no-proc-macro"));
    for line in normal.lines() {
        let package = line.split_inclusive(' ').take(2).collect::<String>();
        let others: Vec<_> =
            both.lines().filter(|it| it.starts_with(&package) && *it != line).collect();
        assert!(others.is_empty(), "{line} is also built as {}", others[0]);
    }
}
