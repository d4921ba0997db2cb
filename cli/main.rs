//! The `plc` command.

mod arguments;
mod cache;
mod carried;
mod compile;
mod dep_file;
mod interrupt;
mod messages;
mod output;
mod run;
mod shebang;
mod tree;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use plc_os::allocator::ExitWhenFull;

use arguments::{Arguments, Command};
use messages::{Failure, Format};

#[global_allocator]
static ALLOCATOR: ExitWhenFull = ExitWhenFull {
    message: "error: out of memory: the system has no more for the compiler\n",
    status: 1,
};

fn main() -> ExitCode {
    let arguments = Arguments::parse_from(shebang::expand(std::env::args_os().collect()));
    let format = arguments.source().map_or(Format::Human, |source| source.message_format);
    messages::report_panics(format);
    interrupt::prepare();
    match obey(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(format),
    }
}

fn obey(arguments: Arguments) -> Result<(), Failure> {
    let mut text = Vec::new();
    match arguments.command {
        None => compile::build(&arguments.build),
        Some(Command::Check(source)) => compile::check(&source),
        Some(Command::Run(call)) => run::run(&call),
        Some(Command::Repl(mut call)) => {
            call.source.toplevel = true;
            run::run(&call)
        }
        Some(Command::Tree(tree)) => tree::draw(&tree),
        Some(Command::Completions { shell }) => {
            clap_complete::generate(shell, &mut Arguments::command(), "plc", &mut text);
            output::print(&text)
        }
        Some(Command::Man) => {
            let page = clap_mangen::Man::new(Arguments::command());
            page.render(&mut text).expect("a vector can be written to");
            output::print(&text)
        }
    }
}
