//! The release archive, which `.ci/release` unpacks elsewhere and tries out.

use crate::desk::Desk;
use crate::support::project_path;

#[test]
fn the_release_archive_runs_every_example() {
    let (script, plc) = (project_path(".ci/release"), env!("CARGO_BIN_EXE_plc"));
    let shown = Desk::with(&[]).run(&format!("'{}' --binary '{plc}' --into .", script.display()));
    assert!(shown.ends_with(".tar.gz\n"), "{shown}");
}
