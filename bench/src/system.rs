//! The systems under comparison, and how each builds and starts a benchmark.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use clap::ValueEnum;
use tempfile::TempDir;

use crate::Result;
use crate::catalogue::{BY_HAND, Benchmark, CLPFD, HOME, header, runs};
use crate::measure::{Job, output_of};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum System {
    Plc,
    /// plc with --no-specialize
    Unspecialized,
    /// plc on the twin whose search is written by hand
    ByHand,
    /// plc on the twin that uses library(clpfd)
    Clpfd,
    Swipl,
    SwiplByHand,
    SwiplClpfd,
    Gprolog,
    Gecode,
    /// The same algorithm in plain Rust
    Rust,
}

impl System {
    pub fn label(self) -> &'static str {
        match self {
            System::Plc => "plc",
            System::Unspecialized => "plc, unspecialized",
            System::ByHand => "plc, by hand",
            System::Clpfd => "plc, clpfd ff",
            System::Swipl => "swipl -O",
            System::SwiplByHand => "swipl -O, by hand",
            System::SwiplClpfd => "swipl -O, clpfd ff",
            System::Gprolog => "GNU Prolog",
            System::Gecode => "Gecode",
            System::Rust => "Rust",
        }
    }

    pub fn is_installed(self) -> bool {
        let command = match self {
            System::Plc | System::Unspecialized | System::ByHand | System::Clpfd => return true,
            System::Swipl | System::SwiplByHand | System::SwiplClpfd => "swipl",
            System::Gprolog => "gplc",
            System::Gecode => "minizinc",
            System::Rust => "rustc",
        };
        let path = env::var_os("PATH").unwrap_or_default();
        env::split_paths(&path).any(|folder| folder.join(command).is_file())
    }
}

/// Builds benchmarks in a scratch folder.
pub struct Workshop {
    plc: PathBuf,
    scratch: TempDir,
}

impl Workshop {
    pub fn new(plc: &Path) -> Result<Self> {
        let plc = plc.canonicalize().map_err(|error| format!("{}: {error}", plc.display()))?;
        let scratch = tempfile::tempdir()?;
        // SWI-Prolog gets our Lean CLP, and none of our other libraries.
        fs::create_dir(scratch.path().join("edge"))?;
        let railgun = Path::new(HOME).join("../stdlib/library/edge/railgun.pl");
        fs::copy(railgun, scratch.path().join("edge/railgun.pl"))?;
        Ok(Workshop { plc, scratch })
    }

    /// Builds `benchmark` for `system`, unless there is no version of it for that system.
    pub fn prepare(&self, system: System, benchmark: &Benchmark) -> Result<Option<Job>> {
        let source = source_for(system, benchmark);
        if !source.exists() {
            return Ok(None);
        }
        let mut command = match system {
            System::Plc | System::ByHand | System::Clpfd => self.compile(&source)?,
            System::Unspecialized => self.build(&self.plc, &["--no-specialize"], &source)?,
            System::Swipl | System::SwiplByHand | System::SwiplClpfd => self.swipl(&source),
            System::Rust => self.build("rustc".as_ref(), &["-O", "--edition=2024"], &source)?,
            System::Gprolog => {
                let mut command = self.build("gplc".as_ref(), &["--no-top-level"], &source)?;
                // GNU Prolog has no collector.
                command.envs([("GLOBALSZ", "800000"), ("LOCALSZ", "400000")]);
                command
            }
            System::Gecode => return gecode(&source).map(Some),
        };
        command.args(&benchmark.argument);
        Ok(Some(Job::Checked { command: Box::new(command), expected: benchmark.expected.clone() }))
    }

    pub fn folder(&self) -> &Path {
        self.scratch.path()
    }

    /// Where each build goes.
    pub fn executable(&self) -> PathBuf {
        self.folder().join("benchmark")
    }

    pub fn compile(&self, source: &Path) -> Result<Command> {
        self.build(&self.plc, &[], source)
    }

    fn build(&self, compiler: &Path, flags: &[&str], source: &Path) -> Result<Command> {
        let executable = self.executable();
        output_of(Command::new(compiler).args(flags).arg(source).arg("-o").arg(&executable))?;
        Ok(Command::new(executable))
    }

    fn swipl(&self, source: &Path) -> Command {
        let mut command = Command::new("swipl");
        command.args(["-O", "-q", "-g", "true", "-t", "halt", "-p"]);
        command.arg(format!("library={}", self.folder().display())).arg(source).arg("--");
        command
    }
}

fn source_for(system: System, benchmark: &Benchmark) -> PathBuf {
    match system {
        System::Plc | System::Unspecialized | System::Swipl => benchmark.source.clone(),
        System::ByHand | System::SwiplByHand => benchmark.twin(BY_HAND),
        System::Clpfd | System::SwiplClpfd => benchmark.twin(CLPFD),
        System::Gecode => benchmark.peer_file("mzn"),
        System::Rust => benchmark.peer_file("rs"),
        System::Gprolog => {
            let own = benchmark.peer_file("gprolog.pl");
            if own.exists() { own } else { benchmark.source.clone() }
        }
    }
}

fn gecode(model: &Path) -> Result<Job> {
    let text = fs::read_to_string(model)?;
    let solve = |argument: Option<String>| {
        let mut command = Command::new("minizinc");
        command.args(["--solver", "gecode", "--statistics"]).args(header(&text, "options"));
        command.args(argument).arg(model);
        command
    };
    Ok(Job::MiniZinc(runs(&text).into_iter().map(solve).collect()))
}
