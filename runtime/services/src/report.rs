//! Reporting an exception that nothing caught.

use plc_engine::database::{SYSTEM, USER};
use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, Term};

use crate::database::parse_indicator;
use crate::load::undefined_hint;

/// Prints an exception that nothing caught, with the compiled callers and the goal that led to it.
pub fn report_uncaught(m: &mut Machine, ball: Term, goal: Option<Atom>) -> Result<(), Exception> {
    let mut lines = m.backtrace().lines();
    lines.extend(goal.map(|goal| format!("while running {}", m.atoms.text(goal))));
    lines.extend(hint_for(m, ball).map(|hint| format!("hint: {hint}")));
    let message = m.heap.compound(atom!("unhandled_exception"), &[ball]);
    let print = m.heap.compound(atom!("print_message"), &[atom!("error").term(), message]);
    if m.solve_in(SYSTEM, print) != Ok(true) {
        m.write_error("ERROR: uncaught exception\n")?;
    }
    lines.iter().try_for_each(|line| m.write_error(&format!("    {line}\n")))
}

fn hint_for(m: &mut Machine, ball: Term) -> Option<String> {
    let [formal, _] = ball.as_structure(atom!("error"))?;
    let [kind, indicator] = formal.as_structure(atom!("existence_error"))?;
    let (module, functor) = parse_indicator(m, USER, indicator).ok()?;
    (kind == atom!("procedure").term()).then(|| undefined_hint(m, module, functor))?
}
