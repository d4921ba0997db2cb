//! The built-ins behind the prompt, whose loop is `stdlib/system/toplevel.pl`.

mod cycles;
mod query;

use std::io::IsTerminal;

use plc_editor::{Entered, KeyReader};
use plc_engine::machine::{Builtin, Interrupter, Machine, Outcome};
use plc_syntax::is_identifier_continue;
use plc_term::Term;

use crate::load::completions;
use crate::report::report_uncaught;
use crate::streams::show_pending_output;

pub(crate) static ALL_BUILTINS: &[&[Builtin]] = &[BUILTINS, cycles::BUILTINS, query::BUILTINS];

builtins! {
    "$at_terminal"/0 => det(|_, []| Ok(std::io::stdin().is_terminal())), World, [];
    "$trap_interrupts"/1 => det(trap_interrupts), World, [];
    "$edit_line"/2 => det(edit_line), World, [MakesAtoms];
    "$read_key"/1 => det(read_key), World, [MakesAtoms];
    "$remember_query"/1 => det(remember_query), World, [];
    "$report_uncaught"/1 => det(|m, [ball]| report_uncaught(m, ball, None).map(|()| true)), World, [RunsHooks];
}

/// With `true`, Ctrl-C aborts the running query; with `false` it ends the process again.
fn trap_interrupts(m: &mut Machine, [wanted]: [Term; 1]) -> Outcome {
    Interrupter::take_ctrl_c((wanted == atom!("true").term()).then(|| m.interrupter()));
    Ok(true)
}

/// Gives a string, `interrupted` or `end_of_file`.
fn edit_line(m: &mut Machine, [prompt, line]: [Term; 2]) -> Outcome {
    let prompt = m.expect_atom(prompt)?;
    let prompt = m.atoms.text(prompt).to_owned();
    show_pending_output(m)?;
    let complete = &mut |start: &str| completions(m, start);
    let entered = match plc_editor::edit_line(&prompt, is_identifier_continue, complete) {
        Entered::Line(text) => m.heap.string(&text),
        Entered::Interrupt => atom!("interrupted").term(),
        Entered::End => atom!("end_of_file").term(),
    };
    Ok(m.unify(line, entered))
}

/// Gives the code of the next key, without waiting for Enter, or -1 at the end.
fn read_key(m: &mut Machine, [code]: [Term; 1]) -> Outcome {
    // Output is shown only once the terminal is ready, so that no key that answers it is echoed.
    let keys = KeyReader::start();
    show_pending_output(m)?;
    let key = keys.read().map_or(-1, |key| u32::from(key).into());
    Ok(m.unify(code, Term::int(key)))
}

fn remember_query(m: &mut Machine, [text]: [Term; 1]) -> Outcome {
    plc_editor::remember(text.as_str().ok_or_else(|| m.wrong_type(atom!("string"), text))?);
    Ok(true)
}
