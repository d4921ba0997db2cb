//! Running a command, checking what it prints, and taking its CPU time.

use std::mem::MaybeUninit;
use std::process::{Command, Stdio};

use crate::Result;

/// A program is not run again once it has taken this many seconds in all.
const PATIENCE: f64 = 5.0;

pub enum Job {
    /// A whole process, start-up included, that must print `expected`.
    Checked { command: Box<Command>, expected: String },
    /// The summed solve times that MiniZinc reports, which leave out flattening.
    MiniZinc(Vec<Command>),
}

impl Job {
    pub fn best_of(&mut self, runs: u32) -> Result<f64> {
        let (mut best, mut total) = (f64::INFINITY, 0.0);
        for _ in 0..runs {
            let seconds = self.run()?;
            best = best.min(seconds);
            total += seconds;
            if total > PATIENCE {
                break;
            }
        }
        Ok(best)
    }

    fn run(&mut self) -> Result<f64> {
        match self {
            Job::Checked { command, expected } => {
                let before = children_cpu_seconds();
                let printed = output_of(command)?;
                if printed != *expected {
                    return Err(format!("wrong output: {printed:.200}").into());
                }
                Ok(children_cpu_seconds() - before)
            }
            Job::MiniZinc(commands) => commands.iter_mut().map(solve_time).sum(),
        }
    }
}

/// What `command` prints, if it succeeds.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output()?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{}: {:.400}", output.status, complaint.trim()).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn solve_time(command: &mut Command) -> Result<f64> {
    let printed = output_of(command)?;
    let mut times = printed.lines().filter_map(|line| line.strip_prefix("%%%mzn-stat: solveTime="));
    Ok(times.next_back().ok_or("no solve time was reported")?.parse()?)
}

/// User and system time of all the children that have ended.
fn children_cpu_seconds() -> f64 {
    let mut usage = MaybeUninit::<libc::rusage>::zeroed();
    // SAFETY: the pointer is to a whole `rusage`, for which zeroes are valid too.
    let usage = unsafe {
        libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr());
        usage.assume_init()
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}
