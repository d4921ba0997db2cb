//! Predicates that the host program defines. Each has one clause, which hands its head to the host.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::database::{ClauseParts, Place, USER, for_each_item, parse_indicator};
use crate::machine::{Exception, Machine, Outcome, Step};
use crate::term::{Atom, Functor, Term};

builtins! {
    "foreign"/1 => det(declare), State, [Anything], ":";
    "$foreign"/1 => control(call), World, [Anything];
}

/// Runs a goal, as a control built-in would.
pub(crate) type Body = Rc<dyn Fn(&mut Machine, Term) -> Result<Step, Exception>>;

pub(crate) type Bodies = FxHashMap<Functor, Body>;

fn declare(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, specs, |m, module, spec| {
        let (module, functor) = parse_indicator(m, module, spec)?;
        m.declare_foreign(module, functor)
    })
}

fn call(m: &mut Machine, [goal]: [Term; 1]) -> Result<Step, Exception> {
    let functor = goal.as_functor().ok_or_else(|| m.wrong_type(atom!("callable"), goal))?;
    match m.foreign.get(&functor).cloned() {
        Some(body) => body(m, goal),
        None => {
            let (kind, indicator) = (atom!("procedure").term(), m.indicator(functor));
            let formal = m.heap.compound(atom!("existence_error"), &[kind, indicator]);
            Err(Exception::Ball(m.heap.compound(atom!("error"), &[formal, indicator])))
        }
    }
}

impl Machine {
    /// Gives a predicate its one clause, unless it has that already.
    pub(crate) fn declare_foreign(&mut self, module: Atom, name: Functor) -> Result<(), Exception> {
        let id = self.own_predicate(module, name)?;
        if self.database[id].is_defined {
            return match self.clauses_of(id)[..] {
                [only] if only.body.as_structure::<1>(atom!("$foreign")).is_some() => Ok(()),
                _ => Err(self.static_procedure_error(module, name)),
            };
        }
        let head = self.general_head(name);
        let body = self.heap.compound(atom!("$foreign"), &[head]);
        let rule = self.heap.compound(atom!(":-"), &[head, body]);
        let parts = ClauseParts::of(self, module, rule)?;
        self.add_clause(id, &parts, Place::Last, None)?;
        self.database.set_defined(id, true);
        Ok(())
    }
}
