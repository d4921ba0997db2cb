//! Predicates that the host program defines. Each has one clause, which hands its head to the host.

use std::rc::Rc;

use plc_engine::database::{Place, USER};
use plc_engine::machine::{Exception, Machine, Outcome, Service, ServiceSlot, Step};
use plc_term::{Atom, Functor, Term};
use rustc_hash::FxHashMap;

use super::modify::add_clause;
use super::{ClauseParts, for_each_item, parse_indicator};
use crate::slots;

builtins! {
    "foreign"/1 => det(declare), State, [Anything], ":";
    "$foreign"/1 => control(call), World, [Anything];
}

pub static FOREIGN: ServiceSlot<Bodies> = ServiceSlot::new(slots::FOREIGN);

impl Service for Bodies {}

/// Runs a goal, as a control built-in would.
type Body = Rc<dyn Fn(&mut Machine, Term) -> Result<Step, Exception>>;

#[derive(Default)]
pub struct Bodies(pub FxHashMap<Functor, Body>);

fn declare(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, specs, |m, module, spec| {
        let (module, functor) = parse_indicator(m, module, spec)?;
        declare_foreign(m, module, functor)
    })
}

fn call(m: &mut Machine, [goal]: [Term; 1]) -> Result<Step, Exception> {
    let functor = goal.as_functor().ok_or_else(|| m.wrong_type(atom!("callable"), goal))?;
    match m.services[&FOREIGN].0.get(&functor).cloned() {
        Some(body) => body(m, goal),
        None => {
            let (kind, indicator) = (atom!("procedure").term(), m.indicator(functor));
            let formal = m.heap.compound(atom!("existence_error"), &[kind, indicator]);
            Err(Exception::Ball(m.heap.compound(atom!("error"), &[formal, indicator])))
        }
    }
}

/// Gives a predicate its one clause, unless it has that already.
pub fn declare_foreign(m: &mut Machine, module: Atom, name: Functor) -> Result<(), Exception> {
    let id = m.own_predicate(module, name)?;
    if m.database[id].is_defined {
        return match m.clauses_of(id)[..] {
            [only] if only.body.as_structure::<1>(atom!("$foreign")).is_some() => Ok(()),
            _ => Err(m.static_procedure_error(module, name)),
        };
    }
    let head = m.general_head(name);
    let body = m.heap.compound(atom!("$foreign"), &[head]);
    let rule = m.heap.compound(atom!(":-"), &[head, body]);
    let parts = ClauseParts::of(m, module, rule)?;
    add_clause(m, id, &parts, Place::Last, None)?;
    m.database.set_defined(id, true);
    Ok(())
}
