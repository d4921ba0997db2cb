//! `flag/3`: numbers and atoms kept under a key, out of reach of backtracking.

use std::collections::BTreeMap;

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Atom, Functor, Term, View};

use super::STATE;
use crate::arith::{self, Number};

builtins! {
    "flag"/3 => det(flag), State, [];
    "get_flag"/2 => det(get_flag), State, [];
    "set_flag"/2 => det(set_flag), State, [];
    "current_flag"/1 => control(current_flag), State, [MakesAtomsIn(1)];
}

#[derive(Default)]
pub(super) struct Counters(BTreeMap<Key, Value>);

/// Of a compound term, only the name and the arity count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Integer(i64),
    Named(Functor),
}

#[derive(Clone)]
enum Value {
    Atom(Atom),
    Number(Number),
}

impl Key {
    fn of(m: &mut Machine, key: Term) -> Result<Key, Exception> {
        let named = || key.as_functor().map(Key::Named);
        key.as_int().map(Key::Integer).or_else(named).ok_or_else(|| m.wrong_type(atom!("key"), key))
    }

    fn term(self, m: &mut Machine) -> Term {
        match self {
            Key::Integer(value) => Term::int(value),
            Key::Named(functor) if functor.arity() == 0 => functor.name().term(),
            Key::Named(functor) => m.heap.skeleton(functor.name(), functor.arity()),
        }
    }

    fn value(self, m: &mut Machine) -> Term {
        match m.services[&STATE].counters.0.get(&self).cloned() {
            None => Term::int(0),
            Some(Value::Atom(atom)) => atom.term(),
            Some(Value::Number(number)) => number.to_term(m),
        }
    }
}

fn flag(m: &mut Machine, [key, old, new]: [Term; 3]) -> Outcome {
    if !get_flag(m, [key, old])? {
        return Ok(false);
    }
    let new = if new.deref().is_atom() { new.deref() } else { arith::evaluate(m, new)? };
    set_flag(m, [key, new])
}

fn get_flag(m: &mut Machine, [key, value]: [Term; 2]) -> Outcome {
    let found = Key::of(m, key)?.value(m);
    Ok(m.unify(value, found))
}

fn set_flag(m: &mut Machine, [key, value]: [Term; 2]) -> Outcome {
    let key = Key::of(m, key)?;
    let value = match value.view() {
        View::Atom(atom) => Value::Atom(m.atoms.pin(atom)),
        _ => Value::Number(
            Number::of_term(value).ok_or_else(|| m.wrong_type(atom!("flag_value"), value))?,
        ),
    };
    if let (None, Key::Named(functor)) = (m.services[&STATE].counters.0.insert(key, value), key) {
        m.atoms.pin(functor.name());
    }
    Ok(true)
}

fn keys(m: &Machine) -> Vec<Key> {
    m.services[&STATE].counters.0.keys().copied().collect()
}

fn current_flag(m: &mut Machine, [key]: [Term; 1]) -> Result<Step, Exception> {
    let keys: Vec<_> = keys(m).into_iter().map(|known| known.term(m)).collect();
    m.any_of(key, keys)
}

pub(super) fn restoring_goals(m: &mut Machine) -> Vec<Term> {
    let goals = keys(m).into_iter().map(|key| {
        let arguments = [key.term(m), key.value(m)];
        m.heap.compound(atom!("set_flag"), &arguments)
    });
    goals.collect()
}
