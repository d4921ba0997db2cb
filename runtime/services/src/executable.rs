//! What an executable does: run its start-up goals, and work out its exit status.

use std::io::ErrorKind;

use plc_engine::database::{SYSTEM, USER};
use plc_engine::image::{StartupGoal, StartupKind};
use plc_engine::machine::{Exception, Machine};

use crate::assembly::machine_for_image;
use crate::report::report_uncaught;
use crate::streams::STREAMS;

pub use plc_engine::image::Image;
pub use plc_os::allocator::ExitWhenFull;

const FAILED: i32 = 1;
const THREW: i32 = 2;
/// In words.
const TOLERATED_GARBAGE: usize = 1 << 14;

/// Gives the exit status.
pub fn run(image: &'static Image) -> i32 {
    plc_os::signals::report_failed_writes();
    // Tearing the machine down would only delay the exit.
    let m = match machine_for_image(image) {
        Ok(machine) => Box::leak(machine),
        Err(cause) => {
            eprintln!("ERROR: cannot reserve memory for the stacks: {cause}");
            return THREW;
        }
    };
    let status = run_goals(m, image.startup.as_slice());
    if m.globals.get(atom!("$at_halt")).is_some() {
        // The status is settled, and the hooks report their own errors.
        let _ = m.solve_in(atom!("$process"), atom!("$run_halt_hooks").term());
    }
    match m.services[&STREAMS].flush_all() {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            let cause = plc_os::in_words(&cause);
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
            Err(Exception::Halt(0)) if !m.seen.exit_status => break,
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
            report_uncaught(m, ball, Some(goal.description))?;
            Ok(Some(THREW))
        }
        Err(exception) => Err(exception),
    }
}
