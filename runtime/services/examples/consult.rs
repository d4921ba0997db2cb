//! Runs Prolog files in the interpreter alone: `consult [--iso] [-g GOAL]... FILE... [-- ARGUMENTS]`.
//!
//! The standard library is read from the checkout, so a change to it needs no rebuild.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use plc_engine::machine::{Exception, Machine};
use plc_services::load::Libraries;
use plc_services::syntax;
use plc_syntax::{DoubleQuotes, WriteOptions};
use plc_term::Term;

fn collect(
    root: &Path,
    folder: &str,
    sources: &mut Vec<(&'static str, &'static str)>,
) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let name = format!("{folder}/{}", entry?.file_name().to_string_lossy());
        if root.join(&name).is_dir() {
            collect(root, &name, sources)?;
        } else if name.ends_with(".pl") {
            let text = fs::read_to_string(root.join(&name))?;
            sources.push((name.leak(), text.leak()));
        }
    }
    Ok(())
}

fn run_goal(m: &mut Machine, module: plc_term::Atom, goal: Term) -> Result<(), Exception> {
    if m.solve_in(module, goal)? {
        return Ok(());
    }
    m.write_error("the goal failed\n")?;
    Err(Exception::Halt(1))
}

fn run(m: &mut Machine) -> Result<(), Exception> {
    let (mut arguments, mut files, mut goals) = (env::args().skip(1), Vec::new(), Vec::new());
    while let Some(argument) = arguments.next().filter(|argument| argument != "--") {
        match argument.as_str() {
            "--iso" => (m.flags.iso, m.flags.double_quotes) = (true, DoubleQuotes::Codes),
            "-g" => goals.extend(arguments.next()),
            _ => files.push(argument),
        }
    }
    m.flags.argv = Some(arguments.collect());
    files.iter().try_for_each(|file| plc_services::load::consult(m, file.as_ref()))?;
    let user = plc_engine::database::USER;
    for text in goals {
        let goal = syntax::read_term_from_text(m, &text, m.flags.read_options(user));
        let goal = goal.map_err(|error| plc_services::syntax::syntax_exception(m, &error))?;
        run_goal(m, user, goal.term)?;
    }
    let Some(main) = plc_services::load::take_main_goal(m) else { return Ok(()) };
    let goal = m.recall(&main.goal);
    run_goal(m, main.module, goal)
}

fn main() -> io::Result<ExitCode> {
    let (root, mut sources) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("../../stdlib"), Vec::new());
    collect(&root, "system", &mut sources)?;
    collect(&root, "library", &mut sources)?;
    sources.sort_unstable();
    let mut m = plc_services::new_machine(plc_services::runtime_atoms())?;
    m.services[&plc_services::load::LOADER].libraries = Libraries::from_sources(sources.leak());
    let outcome = run(&mut m);
    m.services[&plc_services::streams::STREAMS].flush_all()?;
    let problem = match outcome {
        Ok(()) => return Ok(ExitCode::SUCCESS),
        Err(Exception::Halt(status)) => return Ok(ExitCode::from(status as u8)),
        Err(Exception::Ball(ball)) => syntax::term_to_string(&m, ball, &WriteOptions::QUOTED),
        Err(exception) => format!("{exception:?}"),
    };
    eprintln!("uncaught exception: {problem}");
    Ok(ExitCode::from(2))
}
