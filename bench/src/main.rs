//! The benchmark runner: checks and times each program under plc and its peers.

mod catalogue;
mod compiling;
mod measure;
mod report;
mod system;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use catalogue::{Benchmark, Set};
use report::{Outcome, Row};
use system::{System, Workshop};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Times programs compiled by plc beside the peers that are installed, and prints Markdown tables.
#[derive(Parser)]
struct Options {
    /// The plc executable, normally a release build
    plc: PathBuf,
    /// Only these sets
    #[arg(long = "set", value_delimiter = ',')]
    sets: Vec<Set>,
    /// Only programs whose name contains one of these
    #[arg(long = "name", value_delimiter = ',')]
    names: Vec<String>,
    /// Only these systems beside plc (`--peer plc` for none)
    #[arg(long = "peer", value_delimiter = ',')]
    peers: Vec<System>,
    /// Report the best of this many runs; slow programs get fewer
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
}

impl Options {
    fn wants_benchmark(&self, benchmark: &Benchmark) -> bool {
        self.names.is_empty() || self.names.iter().any(|name| benchmark.name.contains(name))
    }

    fn wants_peer(&self, peer: System) -> bool {
        (self.peers.is_empty() || self.peers.contains(&peer)) && peer.is_installed()
    }
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Prints a table for each set, and says whether plc ran every program correctly.
fn run(options: &Options) -> Result<bool> {
    let workshop = Workshop::new(&options.plc)?;
    let sets = if options.sets.is_empty() { Set::value_variants() } else { &options.sets };
    let mut all_correct = true;
    for &set in sets {
        if set == Set::Compile {
            println!("### {}\n\n{}", set.name(), compiling::table(&workshop, options.runs)?);
            continue;
        }
        let runs = options.runs.saturating_mul(set.repeats());
        let mut systems = vec![System::Plc];
        systems.extend(set.peers().iter().filter(|&&peer| options.wants_peer(peer)));
        let mut rows = Vec::new();
        for benchmark in set.benchmarks()?.iter().filter(|b| options.wants_benchmark(b)) {
            let time = |&system: &System| outcome(&workshop, system, benchmark, runs);
            let outcomes: Vec<_> = systems.iter().map(time).collect();
            all_correct &= matches!(outcomes[0], Outcome::Seconds(_));
            rows.push(Row { name: benchmark.name.clone(), outcomes });
        }
        if !rows.is_empty() {
            let labels: Vec<_> = systems.iter().map(|system| system.label()).collect();
            println!("### {}\n\n{}", set.name(), report::table(&labels, &rows));
        }
    }
    Ok(all_correct)
}

fn outcome(workshop: &Workshop, system: System, benchmark: &Benchmark, runs: u32) -> Outcome {
    let timed = workshop
        .prepare(system, benchmark)
        .and_then(|job| job.map(|mut job| job.best_of(runs)).transpose());
    match timed {
        Ok(Some(seconds)) => Outcome::Seconds(seconds),
        Ok(None) => Outcome::NoVersion,
        Err(error) => {
            eprintln!("{} under {}: {error}", benchmark.name, system.label());
            Outcome::Failed
        }
    }
}
