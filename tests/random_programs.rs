//! Random programs print the same compiled as interpreted.
//!
//! The command in `tests/swarm` makes longer runs, and compares with SWI-Prolog too.

use std::path::Path;
use std::thread;

use plc_swarm::{Campaign, Checker, Oracle};

#[test]
fn compiled_programs_agree_with_the_interpreter() {
    let plc = Path::new(env!("CARGO_BIN_EXE_plc"));
    let campaign = Campaign {
        checker: Checker::new(plc, &[], Oracle::Interpreter).unwrap(),
        seeds: 0..300,
        jobs: thread::available_parallelism().map_or(1, usize::from),
        shrink_attempts: 100,
    };
    let report = |finding| {
        println!("{finding}");
        Ok(())
    };
    let tally = campaign.run(report).unwrap();
    assert_eq!(tally.faulty, 0, "{tally}");
    assert!(tally.skipped * 20 < tally.agreed, "{tally}");
}
