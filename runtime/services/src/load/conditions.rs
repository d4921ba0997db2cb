//! Conditional compilation: `:- if`, `:- elif`, `:- else` and `:- endif`.

use plc_engine::machine::{self, Machine, Outcome};
use plc_term::Term;

use super::diagnostic::{emit, report};
use super::{Diagnostic, Kind, LOADER, Location, directive};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// No condition has held yet.
    Waiting,
    /// An earlier branch was taken, or the whole section is skipped.
    Passed,
}

/// The open sections of one file, innermost last, each with the place of its `:- if`.
#[derive(Default)]
pub struct Conditions(Vec<(Branch, Location)>);

impl Conditions {
    pub fn is_taken(&self) -> bool {
        self.0.last().is_none_or(|section| section.0 == Branch::Taken)
    }

    /// Obeys the term if it is one of these directives, and otherwise says whether to load it.
    pub fn admits(&mut self, m: &mut Machine, term: Term) -> Outcome {
        let Some([goal]) = term.as_structure(atom!(":-")) else { return Ok(self.is_taken()) };
        let condition =
            goal.as_compound().and_then(|goal| goal.args().next()).unwrap_or(atom!("true").term());
        match (goal.as_functor().map(|it| (it.name(), it.arity())), self.0.last_mut()) {
            (Some((atom!("if"), 1)), _) => {
                let branch = if self.is_taken() { test(m, condition)? } else { Branch::Passed };
                self.0.push((branch, m.services[&LOADER].context().location()));
            }
            (Some((atom!("elif"), 1) | (atom!("else"), 0)), Some((branch, _))) => {
                *branch =
                    if *branch == Branch::Waiting { test(m, condition)? } else { Branch::Passed };
            }
            (Some((atom!("endif"), 0)), Some(_)) => drop(self.0.pop()),
            (
                Some((name @ atom!("elif"), 1) | (name @ (atom!("else") | atom!("endif")), 0)),
                None,
            ) => {
                report(
                    m,
                    Kind::BadDeclaration,
                    format!("`:- {}` has no `:- if` before it", m.atoms.text(name)),
                    None,
                );
            }
            _ => return Ok(self.is_taken()),
        }
        Ok(false)
    }

    pub fn finish(self, m: &mut Machine) {
        for (_, location) in self.0 {
            let message = "this `:- if` has no `:- endif` in its file".into();
            emit(
                m,
                Diagnostic {
                    kind: Kind::BadDeclaration,
                    message,
                    hint: None,
                    location: Some(location),
                },
            );
        }
    }
}

fn test(m: &mut Machine, condition: Term) -> Result<Branch, machine::Exception> {
    let module = m.services[&LOADER].context().module;
    let holds = directive::run_now(m, Kind::Expansion, |m| m.solve_in(module, condition))?;
    Ok(if holds == Some(true) { Branch::Taken } else { Branch::Waiting })
}
