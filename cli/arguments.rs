//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, Args, Parser, Subcommand, ValueEnum, ValueHint};
use plc_compiler::{Options, Stage};
use plc_services::load::Input;

use crate::messages::Format;

const EXAMPLES: &str = "\
Examples:
  plc model.pl                    Build the executable ./model
  plc model.pl -g go -o solver    Build one that runs go/0
  plc run model.pl -- 8 fast      Build and run, with two arguments
  plc check model.pl              Only report errors and warnings
  plc repl model.pl               Ask queries at a prompt
  plc --emit=ir model.pl          Show what the compiler makes of it

Exit status: 0 on success, 1 on errors in the program, 2 on a wrong call.";

/// Compiles Prolog programs to native executables
#[derive(Parser)]
#[command(
    name = "plc",
    version,
    override_usage = "plc [OPTIONS] <FILE>...\n       plc <COMMAND>",
    after_help = EXAMPLES,
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    mut_args(require_files)
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub build: Build,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build and run; the build is reused while the sources are unchanged
    #[command(mut_args(require_files))]
    Run(Run),
    /// Report errors and warnings, and build nothing
    #[command(mut_args(require_files))]
    Check(Source),
    /// Ask queries at a prompt, with the files compiled in
    Repl(Run),
    /// Draw the search tree that `log/1` wrote
    Tree(crate::tree::Tree),
    /// Print a script that makes a shell complete plc's arguments
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

/// Only the prompt can do without a program.
fn require_files(argument: Arg) -> Arg {
    if argument.get_id() == "files" { argument.required(true) } else { argument }
}

#[derive(Args, Debug)]
pub struct Source {
    /// The source files
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// A goal to run after the program's own; may repeat
    #[arg(short = 'g', value_name = "GOAL", allow_hyphen_values = true)]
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
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub library_folders: Vec<PathBuf>,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
    /// How to write errors and warnings, on standard error
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: Format,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub source: Source,
    /// The file to write; by default named after the first source file
    #[arg(short = 'o', value_name = "OUT", allow_hyphen_values = true)]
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

/// This is for testing the compiler, so it is no option.
pub fn wants_assertions() -> bool {
    std::env::var_os("PLC_ASSERT").is_some()
}

impl Source {
    pub fn options(&self, stop_at: Stage) -> Options {
        Options {
            inputs: self.files.iter().cloned().map(Input::File).collect(),
            goals: self.goals.clone(),
            toplevel: self.toplevel,
            optimize: self.level > 0,
            specialize: !self.no_specialize,
            assertions: wants_assertions(),
            iso: self.iso,
            library_folders: self.library_folders.clone(),
            stop_at,
        }
    }

    /// For the complaint about a missing file, if that is a bare word beside other files.
    pub fn misplaced_word_hint(&self, complaint: &str) -> Option<&'static str> {
        let is_named = |file: &PathBuf| {
            let name = file.to_string_lossy();
            !name.contains(['.', '/']) && complaint.contains(&format!("`{name}`"))
        };
        match self.files.iter().position(is_named).filter(|_| self.files.len() > 1)? {
            0 => Some("`plc FILE` builds, and `plc --help` lists the other commands"),
            _ => Some("a program's arguments come after `--`: `plc run FILE -- ARGS`"),
        }
    }
}

impl Arguments {
    /// What is to be compiled, if anything.
    pub fn source(&self) -> Option<&Source> {
        match &self.command {
            None => Some(&self.build.source),
            Some(Command::Check(source)) => Some(source),
            Some(Command::Run(run) | Command::Repl(run)) => Some(&run.source),
            Some(_) => None,
        }
    }
}
