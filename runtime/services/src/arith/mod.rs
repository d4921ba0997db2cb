//! Arithmetic. Compiled code handles small integers and floats itself, and calls here for the rest.

mod evaluate;
mod fault;
mod floats;
pub mod formula;
mod function;
mod functions;
mod integers;
mod number;
mod power;
mod predicates;
mod random;
mod rules;
mod scalar;
mod small;

use std::cmp::Ordering;

use plc_engine::machine::{Builtin, Exception, Machine, Service, ServiceSlot};
use plc_term::Term;

use crate::slots;
use random::Generator;
use scalar::Scalar;

pub use evaluate::evaluate_number;
pub use function::Function;
pub use number::Number;

pub(crate) static BUILTINS: &[&[Builtin]] = &[predicates::BUILTINS];

pub(crate) static ARITHMETIC: ServiceSlot<State> = ServiceSlot::new(slots::ARITHMETIC);

impl Service for State {}

#[derive(Default)]
pub struct State {
    generator: Option<Box<Generator>>,
}

impl State {
    fn generator(&mut self) -> &mut Generator {
        self.generator.get_or_insert_with(|| Box::new(Generator::from_entropy()))
    }
}

/// The value of an expression, as a term.
#[inline]
pub fn evaluate(m: &mut Machine, expression: Term) -> Result<Term, Exception> {
    let expression = expression.deref();
    if expression.is_number() {
        Ok(expression)
    } else if !m.flags.iso
        && let Some(value) = Scalar::of_expression(expression)
    {
        Ok(value.to_term(m))
    } else {
        Ok(evaluate_number(m, expression)?.to_term(m))
    }
}

/// Evaluates the arguments, last first, and applies the function to them.
pub fn apply(m: &mut Machine, function: Function, arguments: &[Term]) -> Result<Term, Exception> {
    let mut arguments = arguments.iter().rev();
    let next = |m: &mut Machine| {
        evaluate_number(m, *arguments.next().expect("there is a term for each argument"))
    };
    Ok(evaluate::apply_to(m, function, next)?.to_term(m))
}

/// The order of two expressions' values; `None` if either is NaN.
#[inline]
pub fn compare(m: &mut Machine, left: Term, right: Term) -> Result<Option<Ordering>, Exception> {
    if !m.flags.iso
        && let Some(order) =
            Scalar::of_expression(left).and_then(|it| it.compare(Scalar::of_expression(right)?))
    {
        return Ok(Some(order));
    }
    Ok(evaluate_number(m, left)?.compare(&evaluate_number(m, right)?))
}
