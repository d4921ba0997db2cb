//! Random programs print the same with and without optimisation.
//!
//! `PLC_SEEDS=1..500 PLC_ORACLE=swipl cargo test --test differential` is the longer run, which also
//! compares with SWI-Prolog.

mod support;

use std::ops::Range;
use std::{env, fs};

use assert_cmd::Command;
use support::{Program, project_path};

fn seeds() -> Range<u32> {
    let parse = |text: String| {
        text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?))
    };
    env::var("PLC_SEEDS").ok().and_then(parse).unwrap_or(0..10)
}

fn printed(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

#[test]
fn optimisation_changes_nothing() {
    let generator = Program::build(&project_path("tests/differential/generate.pl"), &[]).unwrap();
    for seed in seeds() {
        let source = printed(generator.command().arg(seed.to_string()));
        let expected = printed(&mut Program::from_text(&source, &["-O0"]).command());
        assert_eq!(expected.lines().count(), 64, "seed {seed}");
        let optimised = Program::from_text(&source, &[]);
        assert_eq!(printed(&mut optimised.command()), expected, "seed {seed}");
        assert_eq!(
            printed(optimised.command().env("PLC_GC_STRESS", "1")),
            expected,
            "seed {seed}, collecting"
        );
        if let Some(oracle) = env::var_os("PLC_ORACLE") {
            let file = tempfile::Builder::new().suffix(".pl").tempfile().unwrap();
            fs::write(&file, &source).unwrap();
            let mut command = Command::new(oracle);
            command.args(["-q", "-g", "true", "-t", "halt"]).arg(file.path());
            assert_eq!(
                String::from_utf8_lossy(&command.output().unwrap().stdout),
                expected,
                "seed {seed}, oracle"
            );
        }
    }
}
