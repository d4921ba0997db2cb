//! The `plc` command.

mod arguments;
mod compile;
mod messages;
mod output;
mod tree;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

/// Why the command did not succeed. It has been reported already.
#[derive(Clone, Copy, Debug)]
pub enum Failure {
    Program = 1,
    Usage = 2,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => compile::build(&arguments.build),
        Some(Command::Run(run)) => compile::run(&run),
        Some(Command::Check(source)) => compile::check(&source),
        Some(Command::Tree(tree)) => tree::draw(&tree),
    };
    outcome.unwrap_or_else(|failure| ExitCode::from(failure as u8))
}
