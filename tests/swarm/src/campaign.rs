//! Checks a range of seeds, on several threads.

use std::ops::Range;
use std::sync::Mutex;
use std::{fmt, io, thread};

use crate::check::{Checker, Fault, Mode, Verdict};
use crate::generate::generate;
use crate::program::Program;
use crate::shrink::shrink;
use crate::transcript::Outcomes;

pub struct Campaign {
    pub checker: Checker,
    pub seeds: Range<u64>,
    pub jobs: usize,
    /// How many smaller programs to try for each finding.
    pub shrink_attempts: usize,
}

/// It is displayed as a program, with the fault in a comment.
pub struct Finding {
    pub seed: u64,
    mode: Mode,
    fault: Fault,
    program: Program,
}

impl Finding {
    pub fn summary(&self) -> String {
        format!("seed {}, {:?}: {}", self.seed, self.mode, self.fault)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "% {}\n{}", self.summary(), self.program)
    }
}

#[derive(Default)]
pub struct Tally {
    pub agreed: usize,
    pub skipped: usize,
    pub faulty: usize,
    /// Of the programs that agreed.
    queries: Outcomes,
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Tally { agreed, skipped, faulty, queries } = self;
        let Outcomes { failed, one_answer, more_answers, raised } = queries;
        write!(out, "queries: {more_answers} with several answers, {one_answer} with one, ")?;
        writeln!(out, "{failed} failed, {raised} raised")?;
        let total = agreed + skipped + faulty;
        write!(out, "{total} programs: {agreed} agreed, {skipped} skipped, {faulty} faulty")
    }
}

impl Campaign {
    /// Reports each finding as soon as it has been shrunk.
    pub fn run(&self, report: impl Fn(Finding) -> io::Result<()> + Sync) -> io::Result<Tally> {
        let (seeds, tally) = (Mutex::new(self.seeds.clone()), Mutex::new(Tally::default()));
        let next_seed = || seeds.lock().expect("no job has panicked").next();
        let counts = || tally.lock().expect("no job has panicked");
        let job = || -> io::Result<()> {
            while let Some(seed) = next_seed() {
                let (program, mode) = (generate(seed), Mode::of_seed(seed));
                match self.checker.check(&program, mode)? {
                    Verdict::Agrees(transcript) => {
                        counts().agreed += 1;
                        transcript.count_into(&mut counts().queries);
                    }
                    Verdict::Skipped => counts().skipped += 1,
                    Verdict::Faulty(fault) => {
                        counts().faulty += 1;
                        report(self.shrunk(Finding { seed, mode, fault, program }))?;
                    }
                }
            }
            Ok(())
        };
        thread::scope(|scope| {
            let jobs: Vec<_> = (0..self.jobs.max(1)).map(|_| scope.spawn(job)).collect();
            jobs.into_iter().try_for_each(|job| job.join().expect("no job has panicked"))
        })?;
        Ok(tally.into_inner().expect("no job has panicked"))
    }

    fn shrunk(&self, finding: Finding) -> Finding {
        let Finding { seed, mode, mut fault, program } = finding;
        let program = shrink(program, self.shrink_attempts, |candidate| {
            let Ok(Verdict::Faulty(shown)) = self.checker.check(candidate, mode) else {
                return false;
            };
            let is_same =
                shown.symptom == fault.symptom && shown.calls_undefined <= fault.calls_undefined;
            if is_same {
                fault = shown;
            }
            is_same
        });
        Finding { seed, mode, fault, program }
    }
}
