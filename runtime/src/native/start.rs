//! What an executable does: run its start-up goals, and work out its exit status.

use std::io::ErrorKind;

use super::{Image, StartupGoal, StartupKind};
use crate::database::{SYSTEM, USER, parse_indicator};
use crate::load;
use crate::machine::{Exception, Machine};
use crate::term::{Atom, Functor, Term};

const FAILED: i32 = 1;
const THREW: i32 = 2;
/// In words.
const TOLERATED_GARBAGE: usize = 1 << 14;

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
            eprintln!("ERROR: cannot reserve memory for the stacks: {cause}");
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
            let cause = crate::os::in_words(&cause);
            let _ = m.write_error(&format!("ERROR: cannot write the output: {cause}\n"));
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
            Err(Exception::Halt(0)) if !m.has_exit_status => break,
            Err(Exception::Halt(status)) => return status,
            Err(Exception::Aborted) => return return_to_prompt(m),
            Err(_) => Some(THREW),
        };
        status = status.max(trouble.unwrap_or(0));
        if trouble.is_some() && goal.kind == StartupKind::Goal {
            break;
        }
    }
    status
}

/// Only the prompt lets Ctrl-C abort a goal, so that is where the user expects to be.
fn return_to_prompt(m: &mut Machine) -> i32 {
    loop {
        let told = m.write_error("\n% execution aborted\n");
        match told.and_then(|()| m.solve_in(SYSTEM, atom!("prolog").term())) {
            Ok(_) => return 0,
            Err(Exception::Aborted) => {}
            Err(Exception::Halt(status)) => return status,
            Err(_) => return THREW,
        }
    }
}

/// Gives the exit status that the goal calls for, if it did not succeed.
fn run_goal(m: &mut Machine, goal: &StartupGoal) -> Result<Option<i32>, Exception> {
    // A query moves nothing older than itself, so the garbage of earlier goals must go first.
    if m.heap.used_words() > TOLERATED_GARBAGE {
        m.request_collection();
        m.safe_point(0)?;
    }
    let mut query = m.open_query(USER, goal.predicate.term())?;
    let found = m.next_solution(&mut query);
    let closed = m.close_query(query);
    match found.and_then(|found| closed.map(|()| found)) {
        Ok(true) => Ok(None),
        Ok(false) => {
            m.write_error(&format!("Warning: goal failed: {}\n", m.atoms.text(goal.description)))?;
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
        let mut lines = self.backtrace.lines();
        lines.extend(goal.map(|goal| format!("while running {}", self.atoms.text(goal))));
        lines.extend(self.hint_for(ball).map(|hint| format!("hint: {hint}")));
        let message = self.heap.compound(atom!("unhandled_exception"), &[ball]);
        let print = self.heap.compound(atom!("print_message"), &[atom!("error").term(), message]);
        if self.solve_in(SYSTEM, print) != Ok(true) {
            self.write_error("ERROR: uncaught exception\n")?;
        }
        lines.iter().try_for_each(|line| self.write_error(&format!("    {line}\n")))
    }

    fn hint_for(&mut self, ball: Term) -> Option<String> {
        let [formal, _] = ball.as_structure(atom!("error"))?;
        let [kind, indicator] = formal.as_structure(atom!("existence_error"))?;
        let (module, functor) = parse_indicator(self, USER, indicator).ok()?;
        (kind == atom!("procedure").term()).then(|| self.undefined_hint(module, functor))?
    }

    /// Makes a predicate that the compiler invented known by name, as one with no source clauses.
    pub fn declare_compiled(&mut self, module: Atom, functor: Functor) {
        if let Ok(id) = self.own_predicate(module, functor) {
            self.database[id].is_library = self.database.is_library(module);
            self.database[id].is_defined = true;
        }
    }
}
