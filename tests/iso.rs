//! Runs the ISO test patterns under `--iso`, where they are to be found.
//!
//! They are not part of this project. `PLC_ISO_PATTERNS` names the file `iso.tst`; without it, the
//! test looks in `../shared/iso`.

mod support;

use std::env;

use support::{Program, complaint, project_path};
use tempfile::TempDir;

/// All but those that `docs/iso.md` accounts for.
const EXPECTED_PASSES: usize = 937;

#[test]
fn the_standard_patterns_pass() {
    let driver = Program::build(&project_path("tests/iso/driver.pl"), &["--iso"]).unwrap();
    let named = env::var_os("PLC_ISO_PATTERNS");
    let patterns = named.as_ref().map_or_else(|| project_path("../shared/iso/iso.tst"), Into::into);
    let Ok(patterns) = patterns.canonicalize() else {
        assert!(named.is_none(), "there is no {}", patterns.display());
        return eprintln!("skipped: there is no {}", patterns.display());
    };
    let scratch = TempDir::new().unwrap();
    let output = driver.command().current_dir(&scratch).arg(patterns).output().unwrap();
    assert!(output.status.success(), "{}", complaint(&output));
    let report = String::from_utf8_lossy(&output.stderr);
    let passed = report.lines().last().and_then(|line| line.split(' ').nth(1)?.parse().ok());
    assert!(passed >= Some(EXPECTED_PASSES), "{report}");
}
