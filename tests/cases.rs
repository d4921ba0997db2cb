//! Compiles and runs every `cases/AREA/NAME.pl` that has a `NAME.out`, which SWI-Prolog printed.

mod support;

use std::fs;
use std::path::Path;

use assert_cmd::Command;

use support::{Program, complaint, files_below, project_path};

/// Makes a test of each area, and one that no folder is left out.
macro_rules! areas {
    ($($area:ident),* $(,)?) => {
        $(#[test] fn $area() { check_area(stringify!($area)) })*

        #[test]
        fn every_area_is_run() {
            for entry in fs::read_dir(project_path("tests/cases")).unwrap() {
                let name = entry.unwrap().file_name();
                let listed = [$(stringify!($area)),*].iter().any(|&area| name == area);
                assert!(listed, "add {name:?} to the areas");
            }
        }
    };
}

areas!(
    builtins, clpfd, core, coroutines, cyclic, database, language, libraries, loading, railgun,
    soundness, stress, tabling, tor
);

fn check_area(area: &str) {
    let outputs = files_below(&project_path("tests/cases").join(area), "out");
    assert!(!outputs.is_empty(), "{area} has no cases");
    let faults: Vec<_> = outputs.iter().flat_map(|output| check_case(area, output)).collect();
    assert!(faults.is_empty(), "{} runs failed:\n{}", faults.len(), faults.join("\n"));
}

/// Describes each way of building and running the case that goes wrong.
fn check_case(area: &str, output: &Path) -> Vec<String> {
    let source = output.with_extension("pl");
    let expected = fs::read(output).unwrap();
    let mut faults = Vec::new();
    let mut note = |how: &str, result: Result<(), String>| {
        let name = source.file_name().unwrap().display();
        faults.extend(result.err().map(|fault| format!("{area}/{name} ({how}): {fault}")));
    };

    match Program::build(&source, &[]) {
        Err(message) => note("compiling", Err(message)),
        Ok(program) => {
            note("default", check_run(&mut program.command(), &expected));
            // The stress cases are too large to collect at every turn.
            if area != "stress" {
                let result = check_run(program.command().env("PLC_GC_STRESS", "1"), &expected);
                note("PLC_GC_STRESS=1", result);
            }
        }
    }
    let asserting = Program::build_with_assertions(&source);
    note(
        "PLC_ASSERT=1",
        asserting.and_then(|program| check_run(&mut program.command(), &expected)),
    );
    let is_specialized = matches!(area, "soundness" | "tor");
    let flags: &[&str] = if is_specialized { &["-O0", "--no-specialize"] } else { &["-O0"] };
    for flag in flags {
        let built = Program::build(&source, &[flag]);
        note(flag, built.and_then(|program| check_run(&mut program.command(), &expected)));
    }
    faults
}

fn check_run(command: &mut Command, expected: &[u8]) -> Result<(), String> {
    let output = command.output().map_err(|error| error.to_string())?;
    if output.stdout != expected {
        return Err(format!("{}; {}", difference(expected, &output.stdout), complaint(&output)));
    }
    if output.status.success() { Ok(()) } else { Err(complaint(&output)) }
}

/// The first line on which two different outputs differ.
fn difference(expected: &[u8], actual: &[u8]) -> String {
    let common = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let number = expected[..common].iter().filter(|&&byte| byte == b'\n').count();
    let line = |text: &[u8]| {
        let line = text.split(|&byte| byte == b'\n').nth(number).unwrap_or_default();
        format!("{:.300}", String::from_utf8_lossy(line))
    };
    format!("line {}: expected {:?}, got {:?}", number + 1, line(expected), line(actual))
}
