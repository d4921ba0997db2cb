//! Runs what is not compiled: dynamic and consulted clauses, and goals built at run time.
//!
//! It shares the stack with compiled code, and goes through the driver for every call, so the two
//! mix freely and neither uses the native stack.

mod arithmetic;
mod clauses;
mod compile;
mod control;
mod prepare;

use plc_syntax::{WriteOptions, term_to_string};

use crate::database::{Definition, PredicateId, USER, is_hook, is_meta_argument, qualify};
use crate::machine::{Builtin, Exception, Machine, Purity, Step, Unknown};
use plc_term::{Atom, Functor};

pub use prepare::{WalkLimit, prepare_body, prepare_stored_body};

/// Calls the predicate that `module` knows as `functor`, on the machine's arguments.
#[inline]
pub fn call(m: &mut Machine, module: Atom, functor: Functor) -> Step {
    if let Err(exception) = m.spend_steps(1) {
        return Step::Throw(exception);
    }
    match m.resolve(module, functor) {
        Some(Definition::Predicate(id)) => call_predicate(m, module, id),
        Some(Definition::Builtin(id)) => call_builtin(m, module, m.builtins.get(id)),
        Some(Definition::Control) => control::call_control(m, module, functor),
        None if is_hook(functor) => Step::Fail,
        None => unknown_procedure(m, module, functor).into(),
    }
}

#[inline]
fn call_predicate(m: &mut Machine, context: Atom, id: PredicateId) -> Step {
    let predicate = &m.database[id];
    for (argument, &specifier) in
        m.args.iter_mut().zip(predicate.meta.as_deref().unwrap_or_default())
    {
        if is_meta_argument(specifier) {
            *argument = qualify(&mut m.heap, context, *argument);
        }
    }
    match predicate.code {
        Some(code) => Step::Native(code, predicate.functor.arity()),
        None if predicate.has_lost_clauses() => unforeseen_call(m, id),
        None => clauses::try_clauses(m, id),
    }
}

#[cold]
fn unforeseen_call(m: &mut Machine, id: PredicateId) -> Step {
    let functor = m.database[id].functor;
    let (name, arity) = (m.atoms.text(functor.name()), functor.arity());
    Step::Throw(m.broken_assumption(&format!("{name}/{arity} is never called by name"), None))
}

#[inline]
fn call_builtin(m: &mut Machine, context: Atom, builtin: &Builtin) -> Step {
    // To a built-in, no module means `user`.
    let meta = if context == USER { "" } else { builtin.meta };
    for (argument, specifier) in m.args.iter_mut().zip(meta.bytes()) {
        if matches!(specifier, b'0'..=b'9' | b':' | b'^' | b'/') {
            *argument = qualify(&mut m.heap, context, *argument);
        }
    }
    if builtin.purity == Purity::State {
        m.seen.state_change = true;
        // A library may change the terms that it keeps to itself.
        if m.assumptions.no_mutation
            && builtin.effects.iter().any(|effect| effect.is_mutation())
            && !m.database.is_library(context)
        {
            return Step::Throw(m.broken_assumption("no term is changed in place", None));
        }
    }
    m.run_builtin(builtin)
}

#[cold]
fn unknown_procedure(m: &mut Machine, module: Atom, functor: Functor) -> Result<Step, Exception> {
    let indicator = m.qualified_indicator(module, functor);
    match m.flags.unknown {
        Unknown::Error => {
            let formal =
                m.heap.compound(atom!("existence_error"), &[atom!("procedure").term(), indicator]);
            Err(Exception::Ball(m.heap.compound(atom!("error"), &[formal, indicator])))
        }
        Unknown::Warning => {
            m.touch_world()?;
            let name = term_to_string(&m.write_context(), indicator, &WriteOptions::QUOTED);
            m.write_error(&format!("Warning: unknown procedure {name}\n"))?;
            Ok(Step::Fail)
        }
        Unknown::Fail => Ok(Step::Fail),
    }
}
