//! Environment variables, shell commands and waiting.

use std::os::unix::process::ExitStatusExt;
use std::time::{Duration, Instant};

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_os::environment::{self, shell_command};
use plc_term::Term;

use super::{os_error, unify_atom};
use crate::arith;
use crate::streams::show_pending_output;
use crate::text::expect_os_text;

builtins! {
    "getenv"/2 => det(getenv), World, [MakesAtomsIn(2)];
    "setenv"/2 => det(setenv), World, [];
    "unsetenv"/1 => det(unsetenv), World, [];
    "shell"/1 => det(|m, [command]| shell(m, [command, Term::int(0)])), World, [];
    "shell"/2 => det(shell), World, [];
    "sleep"/1 => det(sleep), World, [];
}

fn variable_name(m: &mut Machine, term: Term) -> Result<String, Exception> {
    let name = expect_os_text(m, term)?;
    if name.is_empty() || name.contains('=') {
        return Err(m.domain_error(atom!("variable_name"), term));
    }
    Ok(name)
}

fn getenv(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let found = environment::get(&expect_os_text(m, name)?);
    Ok(found.is_some_and(|found| unify_atom(m, value, &found.to_string_lossy())))
}

fn setenv(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let (name, value) = (variable_name(m, name)?, expect_os_text(m, value)?);
    environment::set(name, Some(value));
    Ok(true)
}

fn unsetenv(m: &mut Machine, [name]: [Term; 1]) -> Outcome {
    environment::set(variable_name(m, name)?, None);
    Ok(true)
}

fn shell(m: &mut Machine, [command, status]: [Term; 2]) -> Outcome {
    let text = expect_os_text(m, command)?;
    show_pending_output(m)?;
    let ended = (shell_command(&text).status())
        .map_err(|cause| os_error(m, atom!("execute"), atom!("source_sink"), command, &cause))?;
    let code = ended.code().unwrap_or(128 + ended.signal().unwrap_or(0));
    Ok(m.unify(status, Term::int(code.into())))
}

fn sleep(m: &mut Machine, [seconds]: [Term; 1]) -> Outcome {
    /// How long an interrupt may have to wait.
    const NAP: Duration = Duration::from_millis(5);
    let seconds = arith::evaluate_number(m, seconds)?.to_f64().max(0.0);
    let wanted = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    show_pending_output(m)?;
    let start = Instant::now();
    while let Some(left) = wanted.checked_sub(start.elapsed()) {
        std::thread::sleep(left.min(NAP));
        m.poll()?;
    }
    Ok(true)
}
