//! The operating system: files, the environment, commands and the clock.

mod calendar;
mod files;
mod paths;
mod process;
mod zone;

use std::io::{self, ErrorKind};

use plc_engine::machine::{Builtin, Exception, Machine};
use plc_term::{Atom, Term};

use crate::streams::with_os_message;

pub(crate) static BUILTINS: &[&[Builtin]] =
    &[calendar::BUILTINS, files::BUILTINS, paths::BUILTINS, process::BUILTINS];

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
