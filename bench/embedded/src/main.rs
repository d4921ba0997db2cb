//! The benchmarks of Nordenmark's thesis on embedded logic programming, and the cost of a call.
//!
//! Each does the work of a `plain_` program in `../programs`, and must give its output.

mod difference_lists;
mod queens;
mod send_more;
mod trailing;

mod small {
    plc_runtime::embed::include_program!("small");
}

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use plc_runtime::embed::logic::{Goal, Store};
use plc_runtime::embed::{Machine, Result};

const RUNS: usize = 3;

/// A name, the program that it mirrors, and what gives that program's output.
type Benchmark = (&'static str, &'static str, fn(&mut Store) -> Result<String>);

const BENCHMARKS: &[Benchmark] = &[
    ("queens", "queens", |store| queens::relational(store, 10, 20)),
    ("queens, semi-functional", "queens", |store| queens::semi_functional(store, 10, 20)),
    ("difference lists", "difference_lists", |store| difference_lists::run(store, 10_000, 100)),
    ("trailing", "trail", |store| trailing::run(store, 200_000)),
    ("SEND MORE MONEY 1", "send_more_permute", |store| send_more::by_permuting(store, 3)),
    ("SEND MORE MONEY 2", "send_more_columns", |store| send_more::by_columns(store, 1000)),
];

fn count(goal: impl Goal, store: &mut Store) -> Result<usize> {
    let mut count = 0;
    goal.solve(store, &mut |_| {
        count += 1;
        Ok(())
    })?;
    Ok(count)
}

/// The least milliseconds that `run` takes, if it gives what is expected.
fn time(expected: &str, mut run: impl FnMut() -> Option<String>) -> Option<f64> {
    (0..RUNS).try_fold(f64::INFINITY, |best, _| {
        let start = Instant::now();
        (run()?.trim() == expected.trim()).then(|| best.min(start.elapsed().as_secs_f64() * 1e3))
    })
}

fn swipl(program: &Path) -> Option<String> {
    let output =
        Command::new("swipl").args(["-O", "-q", "-g", "true", "-t", "halt"]).arg(program).output();
    String::from_utf8(output.ok()?.stdout).ok()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let filter = env::args().nth(1).unwrap_or_default();
    println!("| Benchmark | Embedded | `swipl -O` | Ratio |\n|---|---:|---:|---:|");
    for (name, program, run) in BENCHMARKS.iter().filter(|it| it.0.contains(&filter)) {
        let program = format!("{}/../programs/plain_{program}.pl", env!("CARGO_MANIFEST_DIR"));
        let program = Path::new(&program);
        let expected = fs::read_to_string(program.with_extension("out"))?;
        let ours = time(&expected, || Machine::new().and_then(|mut it| it.with_store(run)).ok());
        let ours = ours.ok_or_else(|| format!("{name} went wrong"))?;
        match time(&expected, || swipl(program)) {
            Some(peer) => println!("| {name} | {ours:.0} ms | {peer:.0} ms | {:.1} |", peer / ours),
            None => println!("| {name} | {ours:.0} ms | | |"),
        }
    }

    let mut machine = small::machine()?;
    let million_calls = time("1000000", || {
        let sum = (0..1_000_000).try_fold(0, |sum, _| small::add(&mut machine, black_box(sum), 1));
        Some(sum.ok()?.to_string())
    });
    println!("\nA call of `add/3`: {:.0} ns.", million_calls.ok_or("add/3 went wrong")?);
    let thousand_machines = time("1000", || {
        let sum = (0..1000).try_fold(0, |sum, _| small::add(&mut small::machine()?, sum, 1));
        Some(sum.ok()?.to_string())
    });
    println!("A new machine and its first call: {:.0} µs.", thousand_machines.ok_or("no machine")?);
    Ok(())
}

#[test]
fn small_sizes_give_the_known_answers() -> Result<()> {
    Machine::new()?.with_store(|store| {
        assert_eq!(queens::relational(store, 6, 2)?, "4");
        assert_eq!(queens::semi_functional(store, 8, 2)?, "92");
        assert_eq!(trailing::run(store, 2)?, "100");
        assert_eq!(send_more::by_columns(store, 1)?, "1-[[9,5,6,7,1,0,8,2]]");
        let mut sorted: Vec<_> = difference_lists::numbers(1).take(50).collect();
        sorted.sort_unstable();
        let checksum = difference_lists::checksum(sorted).to_string();
        assert_eq!(difference_lists::run(store, 50, 1)?, checksum);
        Ok(())
    })
}
