//! Numbers as the evaluator sees them, and their conversions from and to terms.

use std::cmp::Ordering;

use dashu_int::IBig;
use plc_engine::machine::Machine;
use plc_term::{Term, View};

use super::fault::Fault;

/// The value of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    /// Always outside the range of `i64`.
    Big(IBig),
    Float(f64),
}

impl Number {
    /// The number that `term` is, if it is one.
    #[inline]
    pub fn of_term(term: Term) -> Option<Number> {
        match term.view() {
            View::Int(value) => Some(Number::Int(value)),
            View::Float(value) => Some(Number::Float(value)),
            View::Big(big) => big.to_big().map(Number::from),
            _ => None,
        }
    }

    #[inline]
    pub fn to_term(&self, m: &mut Machine) -> Term {
        match self {
            Number::Int(value) => m.heap.integer(*value),
            Number::Big(value) => m.heap.big(value),
            Number::Float(value) => m.heap.float(*value),
        }
    }

    /// The nearest float: infinite for an integer beyond their range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self {
            Number::Int(value) => *value as f64,
            Number::Big(value) => value.to_f64().value(),
            Number::Float(value) => *value,
        }
    }

    /// The order by value, `None` if either is NaN. An integer meets a float as a float.
    #[inline]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
            (Number::Big(a), Number::Big(b)) => Some(a.cmp(b)),
            (Number::Big(a), Number::Int(_)) => Some(a.cmp(&IBig::ZERO)),
            (Number::Int(_), Number::Big(b)) => Some(IBig::ZERO.cmp(b)),
            _ => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }

    pub(super) fn is_float(&self) -> bool {
        matches!(self, Number::Float(_))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.compare(&Number::Int(0)) == Some(Ordering::Equal)
    }

    pub(super) fn is_negative(&self) -> bool {
        self.compare(&Number::Int(0)) == Some(Ordering::Less)
    }

    pub(super) fn into_integer(self) -> Result<IBig, Fault> {
        match self {
            Number::Int(value) => Ok(value.into()),
            Number::Big(value) => Ok(value),
            Number::Float(value) => Err(Fault::NotInteger(value)),
        }
    }
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or(Number::Big(value), Number::Int)
    }
}
