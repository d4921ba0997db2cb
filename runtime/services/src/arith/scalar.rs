//! The common case of evaluation, on numbers that fit in a register.
//!
//! It has no effects and raises no errors. Whatever is unusual gives `None`, and is evaluated again
//! in full. The ISO dialect differs in division, powers and rounding, and must not use it.

use std::cmp::Ordering;

use plc_engine::machine::Machine;
use plc_term::{Term, View};

use super::{Function, small};

/// Deeper terms may be cyclic.
const DEEPEST: u32 = 16;
/// Every integer of a smaller magnitude is exactly a float.
const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;

#[derive(Clone, Copy)]
pub(crate) enum Scalar {
    Int(i64),
    /// Always finite.
    Float(f64),
}

impl Scalar {
    #[inline(always)]
    pub fn of_expression(expression: Term) -> Option<Scalar> {
        Scalar::within(expression, DEEPEST)
    }

    #[inline(always)]
    fn within(expression: Term, depth: u32) -> Option<Scalar> {
        match expression.view() {
            View::Int(value) => Some(Scalar::Int(value)),
            View::Float(value) => Scalar::finite(value),
            View::Compound(_) => Scalar::of_compound(expression, depth.checked_sub(1)?),
            _ => None,
        }
    }

    fn of_compound(expression: Term, depth: u32) -> Option<Scalar> {
        let compound = expression.as_compound()?;
        let function = Function::lookup(compound.name(), compound.arity())?;
        let mut places = (0..compound.arity()).rev();
        Scalar::apply(function, || Scalar::within(compound.arg(places.next()?), depth))
    }

    /// Applies a function to the operands that `next` gives, last argument first.
    #[inline(always)]
    pub fn apply(function: Function, mut next: impl FnMut() -> Option<Scalar>) -> Option<Scalar> {
        match function.arity() {
            0 if function == Function::Pi => Some(Scalar::Float(std::f64::consts::PI)),
            1 => next()?.unary(function),
            2 => {
                let second = next()?;
                next()?.binary(function, second)
            }
            _ => None,
        }
    }

    #[inline]
    pub fn to_term(self, m: &mut Machine) -> Term {
        match self {
            Scalar::Int(value) => m.heap.integer(value),
            Scalar::Float(value) => m.heap.float(value),
        }
    }

    #[inline]
    pub fn compare(self, other: Scalar) -> Option<Ordering> {
        match (self, other) {
            (Scalar::Int(a), Scalar::Int(b)) => Some(a.cmp(&b)),
            _ => self.to_f64()?.partial_cmp(&other.to_f64()?),
        }
    }

    #[inline(always)]
    fn finite(value: f64) -> Option<Scalar> {
        value.is_finite().then_some(Scalar::Float(value))
    }

    #[inline(always)]
    fn to_f64(self) -> Option<f64> {
        match self {
            Scalar::Int(value) => (value.unsigned_abs() < EXACT).then_some(value as f64),
            Scalar::Float(value) => Some(value),
        }
    }

    #[inline(always)]
    fn unary(self, function: Function) -> Option<Scalar> {
        let x = self.to_f64();
        let whole = |value: f64| (value.abs() < EXACT as f64).then_some(Scalar::Int(value as i64));
        Scalar::finite(match (function, self) {
            (Function::Float, _) => x?,
            (Function::Sqrt, _) => x?.sqrt(),
            (Function::Exp, _) => x?.exp(),
            (Function::Log, _) => x?.ln(),
            (Function::Sin, _) => x?.sin(),
            (Function::Cos, _) => x?.cos(),
            (Function::Atan, _) => x?.atan(),
            (_, Scalar::Int(value)) => return small::unary(function, value).map(Scalar::Int),
            (Function::Negate, _) => -x?,
            (Function::Abs, _) => x?.abs(),
            (Function::Truncate, _) => return whole(x?),
            (Function::Integer | Function::Round, _) => return whole(x?.round()),
            (Function::Floor, _) => return whole(x?.floor()),
            (Function::Ceiling, _) => return whole(x?.ceil()),
            _ => return None,
        })
    }

    #[inline(always)]
    fn binary(self, function: Function, other: Scalar) -> Option<Scalar> {
        if let (Scalar::Int(a), Scalar::Int(b)) = (self, other) {
            match function {
                Function::Divide if a.checked_rem(b)? != 0 => {}
                Function::Divide => return Some(Scalar::Int(a / b)),
                Function::Power => return small::binary(Function::Caret, a, b).map(Scalar::Int),
                _ => return small::binary(function, a, b).map(Scalar::Int),
            }
        }
        let (x, y) = (self.to_f64()?, other.to_f64()?);
        Scalar::finite(match function {
            Function::Add => x + y,
            Function::Subtract => x - y,
            Function::Multiply => x * y,
            Function::Divide => x / y,
            // The other cases may give integers.
            Function::Power | Function::Caret if y != 0.0 && x != 0.0 && x != 1.0 => x.powf(y),
            Function::Min if x != y => return Some(if x < y { self } else { other }),
            Function::Max if x != y => return Some(if x > y { self } else { other }),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::evaluate_number;

    fn edges(m: &mut Machine) -> Vec<Term> {
        let exact = EXACT as i64;
        let integers = [0, 1, 2, 3, 7, 63, 64, exact - 1, exact, exact + 1, Term::MAX_INT];
        let floats = [0.0, 0.5, 1.0, 2.0, 2.5, 1e-320, 1e300, EXACT as f64, f64::INFINITY];
        let mut terms: Vec<Term> = integers.iter().flat_map(|&n| [n, -n]).map(Term::int).collect();
        terms.extend(floats.iter().flat_map(|&x| [x, -x]).map(|x| m.heap.float(x)));
        terms.extend([Term::int(Term::MIN_INT), m.heap.float(f64::NAN)]);
        terms
    }

    #[test]
    fn whatever_it_answers_is_what_full_evaluation_gives() {
        let m = &mut *crate::new_machine(crate::runtime_atoms()).unwrap();
        let edges = edges(m);
        let mut answered = 0;
        for (&a, &b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let [x, y] = [a, b].map(|term| evaluate_number(m, term).ok().unwrap());
            let sides = Scalar::of_expression(a).zip(Scalar::of_expression(b));
            if let Some(order) = sides.and_then(|(left, right)| left.compare(right)) {
                assert_eq!(Some(order), x.compare(&y), "{x:?} and {y:?}");
            }
            for function in Function::ALL.iter().filter(|function| function.arity() <= 2) {
                let expression = m.heap.callable(function.name(), &[a, b][..function.arity()]);
                let Some(quick) = Scalar::of_expression(expression) else { continue };
                let quick = quick.to_term(m);
                // Printed, so that the sign of a zero counts.
                let [quick, full] =
                    [quick, expression].map(|term| format!("{:?}", evaluate_number(m, term).ok()));
                assert_eq!(quick, full, "{function:?} of {x:?} and {y:?}");
                answered += 1;
            }
        }
        assert!(answered > 10_000, "{answered}");
    }
}
