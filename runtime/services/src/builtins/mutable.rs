//! Destructive assignment, to arguments and to global variables.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Cell, Term, variables};

use crate::arguments::expect_natural;

builtins! {
    "setarg"/3 => det(setarg), State, [Mutates(2)];
    "nb_setarg"/3 => det(nb_setarg), State, [MutatesForGood(2)];
    "nb_linkarg"/3 => det(nb_linkarg), State, [MutatesForGood(2)];
    "b_setval"/2 => det(b_setval), State, [SetsGlobal(1)];
    "b_getval"/2 => det(getval), State, [ReadsGlobal(1)];
    "nb_setval"/2 => det(nb_setval), State, [SetsGlobalForGood(1)];
    "nb_linkval"/2 => det(nb_linkval), State, [SetsGlobalForGood(1)];
    "nb_getval"/2 => det(getval), State, [ReadsGlobal(1)];
    "nb_current"/2 => control(nb_current), State, [MakesAtomsIn(1), ReadsGlobal(1)];
    "nb_delete"/1 => det(nb_delete), State, [SetsGlobalForGood(1)];
}

/// The cell of an argument, if the term has one at that position.
#[inline]
fn argument_cell(m: &mut Machine, position: Term, term: Term) -> Result<Option<Cell>, Exception> {
    let position = expect_natural(m, position)?;
    match term.as_compound().and_then(|it| it.checked_arg_cell(position.wrapping_sub(1))) {
        None if term.is_var() => Err(m.instantiation_error()),
        Some(cell) if !m.heap.holds(cell) => {
            Err(m.permission_error(atom!("modify"), atom!("constant"), term))
        }
        cell => Ok(cell),
    }
}

fn setarg(m: &mut Machine, [position, term, value]: [Term; 3]) -> Outcome {
    Ok(argument_cell(m, position, term)?.map(|cell| m.assign(cell, value)).is_some())
}

fn nb_setarg(m: &mut Machine, [position, term, value]: [Term; 3]) -> Outcome {
    let value = m.lasting_copy(value);
    nb_linkarg(m, [position, term, value])
}

fn nb_linkarg(m: &mut Machine, [position, term, value]: [Term; 3]) -> Outcome {
    defer_if_attributed(m, value)?;
    Ok(argument_cell(m, position, term)?.map(|cell| m.assign_permanently(cell, value)).is_some())
}

/// Attributes do not pass from the compiler to the executable, so a directive that keeps one must
/// run at start-up.
#[inline]
fn defer_if_attributed(m: &Machine, value: Term) -> Result<(), Exception> {
    let defers = m.sandbox.is_some() && variables(value).iter().any(|it| it.is_attributed());
    if defers { Err(Exception::Deferred) } else { Ok(()) }
}

fn b_setval(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let name = m.expect_atom(name)?;
    m.assign_global(name, value);
    Ok(true)
}

fn nb_setval(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let value = m.lasting_copy(value);
    nb_linkval(m, [name, value])
}

fn nb_linkval(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let name = m.expect_atom(name)?;
    defer_if_attributed(m, value)?;
    m.set_global(name, value);
    Ok(true)
}

fn getval(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let key = m.expect_atom(name)?;
    let found = m.globals.get(key).ok_or_else(|| m.existence_error(atom!("variable"), name))?;
    Ok(m.unify(value, found))
}

fn nb_current(m: &mut Machine, [name, value]: [Term; 2]) -> Result<Step, Exception> {
    if !name.is_var() {
        let name = m.expect_atom(name)?;
        return Ok(m.globals.get(name).is_some_and(|found| m.unify(value, found)).into());
    }
    let names = m.globals.entries().into_iter().map(|(name, _)| name);
    m.solutions([name, value], names, |m, [name, value], key| {
        Ok(m.globals
            .get(key)
            .is_some_and(|found| m.unify(name, key.term()) && m.unify(value, found)))
    })
}

fn nb_delete(m: &mut Machine, [name]: [Term; 1]) -> Outcome {
    let name = m.expect_atom(name)?;
    m.delete_global(name);
    Ok(true)
}
