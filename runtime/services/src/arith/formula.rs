//! Arithmetic that compiled code gave up on, described by a few words of static data.
//!
//! A formula is a sequence of words in prefix order, each a small integer, the number of an
//! argument in `args`, or a function. Operands stand last first, which is the order in which they
//! are evaluated. One call then replaces code for every rare case.

use std::cmp::Ordering;
use std::slice::Iter;

use plc_engine::machine::{Evaluator, Exception, Machine};
use plc_term::{Atom, Functor, Term};

use super::evaluate::apply_to;
use super::{Function, Number, Scalar, evaluate_number};

/// The low bits of a word say what the others are.
const KIND_BITS: u32 = 3;
const ARGUMENT: u64 = 1;
const FUNCTION: u64 = 2;

/// The value must be that of a small integer.
pub fn integer(value: i64) -> u64 {
    (value << KIND_BITS) as u64
}

pub fn argument(index: usize) -> u64 {
    (index as u64) << KIND_BITS | ARGUMENT
}

pub fn function(function: Function) -> u64 {
    u64::from(function.index()) << KIND_BITS | FUNCTION
}

enum Item {
    Integer(i64),
    Argument(usize),
    Function(Function),
}

#[inline(always)]
fn next_item(words: &mut Iter<u64>) -> Option<Item> {
    let word = *words.next()?;
    Some(match word % (1 << KIND_BITS) {
        FUNCTION => Item::Function(Function::from_index((word >> KIND_BITS) as u32)),
        ARGUMENT => Item::Argument((word >> KIND_BITS) as usize),
        _ => Item::Integer(word as i64 >> KIND_BITS),
    })
}

/// Evaluates the next expression, if nothing in it is unusual.
#[inline(always)]
fn evaluate_quickly(arguments: &[Term], words: &mut Iter<u64>) -> Option<Scalar> {
    match next_item(words)? {
        Item::Function(function) => apply_quickly(function, arguments, words),
        Item::Argument(index) => Scalar::of_expression(arguments[index]),
        Item::Integer(value) => Some(Scalar::Int(value)),
    }
}

fn apply_quickly(function: Function, arguments: &[Term], words: &mut Iter<u64>) -> Option<Scalar> {
    Scalar::apply(function, || evaluate_quickly(arguments, words))
}

/// The same for any expression.
fn evaluate(m: &mut Machine, words: &mut Iter<u64>) -> Result<Number, Exception> {
    match next_item(words).expect("every function has its operands") {
        Item::Function(function) => apply_to(m, function, |m| evaluate(m, words)),
        Item::Argument(index) => evaluate_number(m, m.args[index]),
        Item::Integer(value) => Ok(Number::Int(value)),
    }
}

pub(crate) struct Formulas;

impl Evaluator for Formulas {
    fn evaluate(&self, m: &mut Machine, formula: &[u64]) -> Result<Term, Exception> {
        if !m.flags.iso
            && let Some(value) = evaluate_quickly(&m.args, &mut formula.iter())
        {
            return Ok(value.to_term(m));
        }
        match evaluate(m, &mut formula.iter()) {
            Ok(value) => Ok(value.to_term(m)),
            Err(exception) => Err(m.blame(exception, Functor::new(atom!("is"), 2))),
        }
    }

    fn compare(
        &self,
        m: &mut Machine,
        formulas: &[u64],
        name: Atom,
    ) -> Result<Option<Ordering>, Exception> {
        let mut words = formulas.iter();
        let mut side = || evaluate_quickly(&m.args, &mut words);
        if !m.flags.iso
            && let Some(ordering) = side().and_then(|left| left.compare(side()?))
        {
            return Ok(Some(ordering));
        }
        words = formulas.iter();
        let order =
            evaluate(m, &mut words).and_then(|it| Ok(it.compare(&evaluate(m, &mut words)?)));
        order.map_err(|exception| m.blame(exception, Functor::new(name, 2)))
    }
}
