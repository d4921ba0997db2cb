//! Compiles one program, runs it, and compares what it prints with an oracle.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs, io};

use tempfile::TempDir;

use crate::process::{Limits, Run, run};
use crate::program::Program;
use crate::transcript::Transcript;

const COMPILER_LIMITS: Limits = Limits { seconds: 60, bytes_written: 1 << 30 };
const ORACLE_LIMITS: Limits = Limits { seconds: 1, bytes_written: 100_000 };
/// A line's length depends on the numbers of its variables, so there is room to spare.
const PROGRAM_LIMITS: Limits = Limits { seconds: 1, bytes_written: 400_000 };
const STRESS_LIMITS: Limits = Limits { seconds: 30, ..PROGRAM_LIMITS };

/// The program's clauses arrive at run time, so the compiler never sees them.
const INTERPRETER: &str = ":- initialization(main, main).\nmain([File]) :- consult(File).\n";

/// With `optimise_unify`, SWI-Prolog moves a body's first unifications into the head, where they
/// come before the goals that the head wakes.
const SWIPL_FLAGS: &[&str] = &[
    "-q",
    "--no-packs",
    "-f",
    "none",
    "-g",
    "set_prolog_flag(optimise_unify, false), current_prolog_flag(argv, A), last(A, F), consult(F)",
    "-t",
    "halt",
    "--",
];

#[derive(Clone, Copy, PartialEq, Eq, Debug, clap::ValueEnum)]
pub enum Oracle {
    /// The interpreter in plc's runtime
    Interpreter,
    /// SWI-Prolog, which is not given the programs that use Tor
    Swipl,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Mode {
    Optimized,
    Unoptimized,
    Unspecialized,
    /// What the compiler has inferred is checked at run time.
    Asserting,
}

impl Mode {
    pub fn of_seed(seed: u64) -> Mode {
        match seed % 10 {
            3 => Mode::Unoptimized,
            6 => Mode::Unspecialized,
            1 | 8 => Mode::Asserting,
            _ => Mode::Optimized,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Symptom {
    CompileError,
    CompilerCrash,
    Crash,
    Hang,
    Difference,
    InterpreterCrash,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub symptom: Symptom,
    pub needs_stress: bool,
    pub detail: String,
    /// Whether the oracle met an undefined predicate, as happens when shrinking goes too far.
    pub calls_undefined: bool,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let condition = if self.needs_stress { " under PLC_GC_STRESS=1" } else { "" };
        write!(out, "{:?}{condition}: {}", self.symptom, self.detail)
    }
}

pub enum Verdict {
    Agrees(Transcript),
    /// The oracle cannot run the program, or not within its limits.
    Skipped,
    Faulty(Fault),
}

pub struct Checker {
    plc: PathBuf,
    flags: Vec<String>,
    oracle: Oracle,
    /// Holds the interpreter.
    tools: TempDir,
}

impl Checker {
    pub fn new(plc: &Path, flags: &[String], oracle: Oracle) -> io::Result<Checker> {
        let checker =
            Checker { plc: plc.to_owned(), flags: flags.to_vec(), oracle, tools: TempDir::new()? };
        if oracle == Oracle::Interpreter {
            let source = checker.tools.path().join("interpreter.pl");
            fs::write(&source, INTERPRETER)?;
            let built = run(&mut checker.compiler(&source), checker.tools.path(), COMPILER_LIMITS)?;
            if !built.status.success() {
                let complaint = format!("cannot compile the interpreter: {}", built.errors);
                return Err(io::Error::other(complaint));
            }
        }
        Ok(checker)
    }

    pub(crate) fn check(&self, program: &Program, mode: Mode) -> io::Result<Verdict> {
        if self.oracle == Oracle::Swipl && program.mentions("tor") {
            return Ok(Verdict::Skipped);
        }
        let scratch = TempDir::new()?;
        let source = scratch.path().join("program.pl");
        fs::write(&source, program.to_string())?;

        let reference = run(&mut self.oracle_command(&source), scratch.path(), ORACLE_LIMITS)?;
        let expected = Transcript::new(&reference.output);
        let faulty = |symptom, needs_stress, detail| {
            let calls_undefined = expected.calls_undefined();
            Ok(Verdict::Faulty(Fault { symptom, needs_stress, detail, calls_undefined }))
        };
        if self.oracle == Oracle::Interpreter && !reference.met_limit && has_crashed(&reference) {
            return faulty(Symptom::InterpreterCrash, false, complaint(&reference));
        }
        let is_documented = self.oracle == Oracle::Swipl && expected.lacks_colon();
        if reference.met_limit || !expected.is_complete() || is_documented {
            return Ok(Verdict::Skipped);
        }

        let built = run(&mut self.compiler_in(mode, &source), scratch.path(), COMPILER_LIMITS)?;
        if has_crashed(&built) {
            return faulty(Symptom::CompilerCrash, false, complaint(&built));
        } else if !built.status.success() {
            return faulty(Symptom::CompileError, false, complaint(&built));
        }

        for (stress, limits) in [(false, PROGRAM_LIMITS), (true, STRESS_LIMITS)] {
            let mut command = Command::new(source.with_extension(""));
            command.envs(stress.then_some(("PLC_GC_STRESS", "1")));
            let ran = run(&mut command, scratch.path(), limits)?;
            if ran.met_limit {
                return faulty(Symptom::Hang, stress, "it does not end".to_owned());
            } else if !ran.status.success() {
                return faulty(Symptom::Crash, stress, complaint(&ran));
            } else if let Some(detail) = Transcript::new(&ran.output).first_difference(&expected) {
                return faulty(Symptom::Difference, stress, detail);
            }
        }
        Ok(Verdict::Agrees(expected))
    }

    fn oracle_command(&self, source: &Path) -> Command {
        let (program, flags): (PathBuf, &[&str]) = match self.oracle {
            Oracle::Interpreter => (self.tools.path().join("interpreter"), &[]),
            Oracle::Swipl => ("swipl".into(), SWIPL_FLAGS),
        };
        let mut command = Command::new(program);
        command.args(flags).arg(source);
        command
    }

    fn compiler(&self, source: &Path) -> Command {
        let mut command = Command::new(&self.plc);
        command.arg(source).arg("-o").arg(source.with_extension(""));
        command
    }

    fn compiler_in(&self, mode: Mode, source: &Path) -> Command {
        let mut command = self.compiler(source);
        let flag = match mode {
            Mode::Unoptimized => Some("-O0"),
            Mode::Unspecialized => Some("--no-specialize"),
            Mode::Optimized | Mode::Asserting => None,
        };
        command.args(flag.filter(|flag| !self.flags.iter().any(|given| given == flag)));
        command.args(&self.flags).envs((mode == Mode::Asserting).then_some(("PLC_ASSERT", "1")));
        command
    }
}

fn has_crashed(run: &Run) -> bool {
    !matches!(run.status.code(), Some(0..=2))
}

/// How a process ended, and what it said apart from warnings.
fn complaint(run: &Run) -> String {
    let is_grave = |line: &&str| line.starts_with("error") || line.contains("panicked");
    let said: Vec<_> = run.errors.lines().skip_while(|line| !is_grave(line)).take(2).collect();
    let said = if said.is_empty() { run.errors.lines().rev().take(1).collect() } else { said };
    format!("{} {:.300}", run.status, said.join(" "))
}
