//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use plc_compiler::{Options, Stage};
use plc_runtime::load::Input;

/// Compiles Prolog programs to native executables.
#[derive(Parser)]
#[command(
    name = "plc",
    version,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub build: Build,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build in a temporary place, and run
    Run(Run),
    /// Report errors and warnings, and build nothing
    Check(Source),
    /// Draw the search tree that `log/1` wrote
    Tree(crate::tree::Tree),
}

#[derive(Args)]
pub struct Source {
    /// The source files
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// A goal to run after the program's own; may repeat
    #[arg(short = 'g', value_name = "GOAL")]
    pub goals: Vec<String>,
    /// End in an interactive prompt
    #[arg(long)]
    pub toplevel: bool,
    /// `-O0` turns optimisation off
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=3))]
    pub level: u8,
    /// Optimise, but leave searches and higher-order calls as they are
    #[arg(long)]
    pub no_specialize: bool,
    /// Say which searches were specialized, and why any were not
    #[arg(long)]
    pub explain: bool,
    /// Use the strict ISO dialect
    #[arg(long)]
    pub iso: bool,
    /// Another place for `library(...)` to look
    #[arg(short = 'I', value_name = "DIR")]
    pub library_folders: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub source: Source,
    /// The file to write; by default named after the first source file
    #[arg(short = 'o', value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Stop at a stage; text goes to standard output unless `-o` is given
    #[arg(long, value_name = "STAGE")]
    pub emit: Option<Emit>,
    /// Write the files that were read, as a rule for Make
    #[arg(long, value_name = "PATH")]
    pub dep_file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub source: Source,
    /// Arguments for the program
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Specialized,
    Ir,
    Clif,
    Asm,
    Obj,
    Rust,
    Lib,
}

impl Emit {
    pub fn stage(self) -> Stage {
        match self {
            Emit::Specialized => Stage::Specialized,
            Emit::Ir => Stage::Ir,
            Emit::Clif => Stage::Clif,
            Emit::Asm => Stage::Assembly,
            Emit::Obj => Stage::Object,
            Emit::Rust => Stage::Rust,
            Emit::Lib => Stage::Library,
        }
    }
}

impl Source {
    pub fn options(&self, stop_at: Stage) -> Options {
        Options {
            inputs: self.files.iter().cloned().map(Input::File).collect(),
            goals: self.goals.clone(),
            toplevel: self.toplevel,
            optimize: self.level > 0,
            specialize: !self.no_specialize,
            iso: self.iso,
            library_folders: self.library_folders.clone(),
            stop_at,
        }
    }
}
