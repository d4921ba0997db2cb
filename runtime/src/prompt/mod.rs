//! The built-ins behind the prompt, whose loop is `stdlib/system/toplevel.pl`.
//!
//! Every executable carries this, so it drives the terminal itself, with the few escape sequences
//! that all terminals know.

mod cycles;
mod editor;
mod history;
mod query;
mod screen;
mod terminal;

use self::editor::Entered;
use self::terminal::{Key, Terminal};
use crate::machine::{Builtin, Exception, Machine, Outcome};
use crate::term::Term;

pub(crate) static ALL_BUILTINS: &[&[Builtin]] = &[BUILTINS, cycles::BUILTINS, query::BUILTINS];

builtins! {
    "$at_terminal"/0 => det(|_, []| Ok(terminal::is_present())), World, [];
    "$trap_interrupts"/1 => det(trap_interrupts), World, [];
    "$edit_line"/2 => det(edit_line), World, [MakesAtoms];
    "$read_key"/1 => det(read_key), World, [MakesAtoms];
    "$remember_query"/1 => det(remember_query), World, [];
    "$report_uncaught"/1 => det(|m, [ball]| m.report_uncaught(ball, None).map(|()| true)), World, [RunsHooks];
}

/// With `true`, Ctrl-C aborts the running query; with `false` it ends the process again.
fn trap_interrupts(m: &mut Machine, [wanted]: [Term; 1]) -> Outcome {
    terminal::send_interrupts_to((wanted == atom!("true").term()).then(|| m.interrupter()));
    Ok(true)
}

/// Output is shown only once the terminal is ready, so that no key that answers it is echoed.
fn take_terminal(m: &mut Machine) -> Result<Terminal, Exception> {
    let terminal = Terminal::take();
    m.show_pending_output().map(|()| terminal)
}

/// Gives a string, `interrupted` or `end_of_file`.
fn edit_line(m: &mut Machine, [prompt, line]: [Term; 2]) -> Outcome {
    let prompt = m.expect_atom(prompt)?;
    let (prompt, terminal) = (m.atoms.text(prompt).to_owned(), take_terminal(m)?);
    let entered = match editor::edit(&terminal, &prompt, &mut |start| m.completions(start)) {
        Entered::Line(text) => m.heap.string(&text),
        Entered::Interrupt => atom!("interrupted").term(),
        Entered::End => atom!("end_of_file").term(),
    };
    Ok(m.unify(line, entered))
}

/// Gives the code of the next key, without waiting for Enter, or -1 at the end.
fn read_key(m: &mut Machine, [code]: [Term; 1]) -> Outcome {
    let key = match take_terminal(m)?.read_key() {
        Some(Key::Text(character)) => u32::from(character).into(),
        Some(Key::Control(letter)) => (letter & 0x1F).into(),
        Some(Key::Alt(_)) => 0x1B,
        None => -1,
    };
    Ok(m.unify(code, Term::int(key)))
}

fn remember_query(m: &mut Machine, [text]: [Term; 1]) -> Outcome {
    history::add(text.as_str().ok_or_else(|| m.wrong_type(atom!("string"), text))?);
    Ok(true)
}
