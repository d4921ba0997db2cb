//! What an executable does: run its start-up goals, and work out its exit status.

use std::io::ErrorKind;

use super::{Image, StartupGoal, StartupKind};
use crate::database::USER;
use crate::load;
use crate::machine::{Exception, Machine};
use crate::term::{Atom, Functor, Term};

const FAILED: i32 = 1;
const THREW: i32 = 2;

/// Called by the `main` that the compiler writes.
#[unsafe(no_mangle)]
extern "C" fn plc_main(image: &'static Image) -> i32 {
    // SAFETY: ignoring signals has no preconditions. Writes then fail, and that is reported.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    // Tearing the machine down would only delay the exit.
    let m = match Machine::for_image(image) {
        Ok(machine) => Box::leak(machine),
        Err(cause) => {
            eprintln!("error: cannot reserve memory for the stacks: {cause}");
            return THREW;
        }
    };
    load::start(m);
    let status = run_goals(m, image.startup.as_slice());
    if m.globals.get(atom!("$at_halt")).is_some() {
        // The status is settled, and the hooks report their own errors.
        let _ = m.solve_in(atom!("$process"), atom!("$run_halt_hooks").term());
    }
    match m.streams.flush_all() {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            let _ = m.write_error(&format!("error: cannot write the output: {cause}\n"));
            THREW
        }
        _ => status,
    }
}

/// As when consulting, a directive that goes wrong does not stop those after it.
fn run_goals(m: &mut Machine, goals: &[StartupGoal]) -> i32 {
    let mut status = 0;
    for goal in goals {
        let trouble = match run_goal(m, goal) {
            Ok(trouble) => trouble,
            Err(Exception::Halt(0)) => break,
            Err(Exception::Halt(status)) => return status,
            Err(_) => Some(THREW),
        };
        status = status.max(trouble.unwrap_or(0));
        if trouble.is_some() && goal.kind == StartupKind::Goal {
            break;
        }
    }
    status
}

/// Gives the exit status that the goal calls for, if it did not succeed.
fn run_goal(m: &mut Machine, goal: &StartupGoal) -> Result<Option<i32>, Exception> {
    let mut query = m.open_query(USER, goal.predicate.term())?;
    let found = m.next_solution(&mut query);
    let closed = m.close_query(query);
    match found.and_then(|found| closed.map(|()| found)) {
        Ok(true) => Ok(None),
        Ok(false) => {
            m.write_error(&format!("warning: goal failed: {}\n", m.atoms.text(goal.description)))?;
            Ok(Some(FAILED))
        }
        Err(Exception::Ball(ball)) => {
            m.report_uncaught(ball, Some(goal.description))?;
            Ok(Some(THREW))
        }
        Err(exception) => Err(exception),
    }
}

impl Machine {
    /// Prints an exception that nothing caught, with the compiled callers and the goal that led to it.
    pub fn report_uncaught(&mut self, ball: Term, goal: Option<Atom>) -> Result<(), Exception> {
        let sites = self.backtrace().0.clone();
        let message = self.heap.compound(atom!("unhandled_exception"), &[ball]);
        let print = self.heap.compound(atom!("print_message"), &[atom!("error").term(), message]);
        if self.solve_in(atom!("system"), print) != Ok(true) {
            self.write_error("error: uncaught exception\n")?;
        }
        // Names that start with `$` are the compiler's and the library's own.
        for site in sites.iter().filter(|site| !site.describe().0.contains("'$")) {
            self.write_error(&format!("    in {site}\n"))?;
        }
        goal.map_or(Ok(()), |goal| {
            self.write_error(&format!("    while running {}\n", self.atoms.text(goal)))
        })
    }

    /// Makes a predicate that the compiler invented known by name, as one with no source clauses.
    pub fn declare_compiled(&mut self, module: Atom, functor: Functor) {
        if let Ok(id) = self.own_predicate(module, functor) {
            self.database[id].is_library = self.database.is_library(module);
            self.database[id].is_defined = true;
        }
    }
}
