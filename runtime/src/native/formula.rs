//! Arithmetic that compiled code gave up on, described by a few words of static data.
//!
//! A formula is a sequence of words in prefix order, each a small integer, the number of an
//! argument in `args`, or a function. Operands stand last first, which is the order in which they
//! are evaluated. One call then replaces code for every rare case.

use crate::arith::{self, Function, Number, Scalar};
use crate::machine::{Exception, Machine};
use crate::term::{Cell, Term, tag};

pub fn integer(value: i64) -> u64 {
    Term::int(value).bits()
}

pub fn argument(index: usize) -> u64 {
    Term::index(index).bits() | tag::VAR
}

pub fn function(function: Function) -> u64 {
    Term::index(function.index() as usize).bits() | tag::HEADER
}

/// Evaluates the expression that starts at `next`, and moves past it, if nothing in it is unusual.
#[inline(always)]
pub(super) fn evaluate_quickly(arguments: &[Term], next: &mut Cell) -> Option<Scalar> {
    let word = next.get();
    *next = next.at(1);
    match word.tag() {
        tag::HEADER => apply_quickly(Function::from_index(word.to_index() as u32), arguments, next),
        tag::VAR => Scalar::of_expression(arguments[word.to_index()]),
        _ => word.as_int().map(Scalar::Int),
    }
}

fn apply_quickly(function: Function, arguments: &[Term], next: &mut Cell) -> Option<Scalar> {
    Scalar::apply(function, || evaluate_quickly(arguments, next))
}

/// The same for any expression.
pub(super) fn evaluate(m: &mut Machine, next: &mut Cell) -> Result<Number, Exception> {
    let word = next.get();
    *next = next.at(1);
    match word.tag() {
        tag::HEADER => {
            arith::apply_to(m, Function::from_index(word.to_index() as u32), |m| evaluate(m, next))
        }
        tag::VAR => arith::evaluate_number(m, m.args[word.to_index()]),
        _ => arith::evaluate_number(m, word),
    }
}
