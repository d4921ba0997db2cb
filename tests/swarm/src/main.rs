//! The `plc-swarm` command.

use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use clap::{Args, Parser};
use plc_swarm::{Campaign, Checker, Oracle, generate};

/// Tests a plc command on random programs
#[derive(Parser)]
enum Task {
    /// Check the programs of some seeds, and shrink those that plc gets wrong
    Run(RunOptions),
    /// Print the program of a seed
    Print { seed: u64 },
}

#[derive(Args)]
struct RunOptions {
    /// One seed, or FROM..TO without TO
    #[arg(value_parser = parse_seeds)]
    seeds: Range<u64>,
    /// The command to test
    #[arg(long, value_name = "PATH")]
    plc: PathBuf,
    /// What says how a program should behave
    #[arg(long, value_enum, default_value = "interpreter")]
    oracle: Oracle,
    /// How many programs to check at once
    #[arg(long, short, default_value_t = 1)]
    jobs: usize,
    /// Where to write the faulty programs
    #[arg(long, value_name = "FOLDER", default_value = "target/swarm")]
    findings: PathBuf,
    /// How many smaller programs to try for each finding
    #[arg(long, value_name = "ATTEMPTS", default_value_t = 400)]
    shrink: usize,
    /// More flags for plc
    #[arg(last = true)]
    flags: Vec<String>,
}

fn parse_seeds(text: &str) -> Result<Range<u64>, std::num::ParseIntError> {
    match text.split_once("..") {
        Some((from, to)) => Ok(from.parse()?..to.parse()?),
        None => text.parse().map(|seed: u64| seed..seed.saturating_add(1)),
    }
}

fn run(options: RunOptions) -> io::Result<ExitCode> {
    let RunOptions { seeds, plc, oracle, jobs, findings, shrink, flags } = options;
    let checker = Checker::new(&plc, &flags, oracle)?;
    let tally = Campaign { checker, seeds, jobs, shrink_attempts: shrink }.run(|finding| {
        println!("{}", finding.summary());
        fs::create_dir_all(&findings)?;
        fs::write(findings.join(format!("seed_{}.pl", finding.seed)), finding.to_string())
    })?;
    println!("{tally}");
    Ok(if tally.faulty == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn main() -> ExitCode {
    match Task::parse() {
        Task::Print { seed } => {
            print!("{}", generate(seed));
            ExitCode::SUCCESS
        }
        Task::Run(options) => run(options).unwrap_or_else(|cause| {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }),
    }
}
