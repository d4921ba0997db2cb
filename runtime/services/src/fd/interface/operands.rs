//! Reading variables and integers as operands of constraints, with SWI-Prolog's errors.

use plc_engine::machine::{Exception, Machine};
use plc_solver::kernel::{Var, require};
use plc_solver::number::Int;
use plc_solver::set::Set;
use plc_term::{Atom, Term, is_cyclic};

use crate::fd::store::{Attempt, FD, adopt, int_of_term, int_to_term, known_var};

/// Checks that a dereferenced term is a variable or an integer.
pub fn check(m: &mut Machine, term: Term) -> Result<(), Exception> {
    if term.is_var() || term.is_integer() {
        Ok(())
    } else {
        Err(m.type_error(atom!("integer"), term))
    }
}

pub fn integer(m: &mut Machine, term: Term) -> Result<Int, Exception> {
    int_of_term(term).ok_or_else(|| m.wrong_type(atom!("integer"), term))
}

/// The kernel variable for a variable or an integer.
pub fn var(m: &mut Machine, term: Term) -> Result<Var, Exception> {
    let term = term.deref();
    match known_var(term) {
        Some(x) => Ok(x),
        None if term.is_var() => Ok(adopt(m, term, Set::everything())),
        None => integer(m, term).map(|value| m.services[&FD].space.constant(value)),
    }
}

/// The kernel variables for a list, each of which gains a constraint.
pub fn vars(m: &mut Machine, list: Term) -> Result<Vec<Var>, Exception> {
    let items = m.list_items(list)?;
    items.into_iter().map(|item| counted_var(m, item)).collect()
}

pub fn counted_var(m: &mut Machine, term: Term) -> Result<Var, Exception> {
    var(m, term).inspect(|&x| m.services[&FD].space.add_degree(x, 1))
}

/// Keeps a variable or an integer within `values`.
pub fn restrict(m: &mut Machine, term: Term, values: &Set) -> Attempt {
    let term = term.deref();
    match known_var(term) {
        Some(x) => m.services[&FD].space.restrict(x, values)?,
        None if !term.is_var() => require(values.contains(&integer(m, term)?))?,
        None if values.is_empty() => require(false)?,
        None if values.min() == values.max() => {
            let value = int_to_term(values.min(), &mut m.heap);
            m.bind(term, value);
        }
        None => _ = adopt(m, term, values.clone()),
    }
    Ok(())
}

/// Counts the steps of a walk over a term, so that it ends on a cyclic one and can be stopped.
pub struct Walk {
    root: Term,
    /// What the term should have been, for the domain error.
    expected: Atom,
    steps: usize,
}

impl Walk {
    const LONG: usize = 4096;

    pub fn new(root: Term, expected: Atom) -> Walk {
        Walk { root, expected, steps: 0 }
    }

    #[inline]
    pub fn step(&mut self, m: &mut Machine) -> Result<(), Exception> {
        self.steps += 1;
        if self.steps == Walk::LONG && is_cyclic(self.root) {
            return Err(m.domain_error(self.expected, self.root));
        }
        if self.steps.is_multiple_of(Walk::LONG) { m.poll() } else { Ok(()) }
    }
}
