//! The operating system: files, the environment, commands and the clock.

pub mod address_space;
pub mod allocator;
mod calendar;
pub(crate) mod environment;
mod files;
mod paths;
mod process;
mod zone;

use std::io::{self, ErrorKind};

pub(crate) use self::process::shell_command;
use crate::builtins::text::any_text;
use crate::machine::{Builtin, Exception, Machine};
use crate::streams::with_os_message;
use crate::term::{Atom, Term};

pub(crate) static BUILTINS: &[&[Builtin]] =
    &[calendar::BUILTINS, files::BUILTINS, paths::BUILTINS, process::BUILTINS];

/// The system's words for an error, without its number.
pub fn in_words(cause: &io::Error) -> String {
    cause.to_string().split(" (os error").next().unwrap_or_default().into()
}

/// Text that can be handed to the system, which ends it at a null character.
fn expect_text(m: &mut Machine, term: Term) -> Result<String, Exception> {
    let text = any_text(m, term)?.as_str(&m.atoms).to_owned();
    if text.contains('\0') { Err(m.representation_error(atom!("nul_character"))) } else { Ok(text) }
}

/// The name of a file.
pub(crate) fn expect_path(m: &mut Machine, term: Term) -> Result<String, Exception> {
    if term.is_number() { Err(m.type_error(atom!("text"), term)) } else { expect_text(m, term) }
}

/// The error for a failure to do `action` to `culprit`, which is a `kind` of thing.
fn os_error(
    m: &mut Machine,
    action: Atom,
    kind: Atom,
    culprit: Term,
    cause: &io::Error,
) -> Exception {
    let error = match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::AlreadyExists => {
            m.existence_error(kind, culprit)
        }
        _ => m.permission_error(action, kind, culprit),
    };
    with_os_message(m, error, cause)
}

fn unify_atom(m: &mut Machine, result: Term, text: &str) -> bool {
    if let Some(string) = result.as_str() {
        return string == text;
    }
    let atom = m.atoms.intern(text);
    m.unify(result, atom.term())
}

fn unify_float(m: &mut Machine, result: Term, value: f64) -> bool {
    let value = m.heap.float(value);
    m.unify(result, value)
}
