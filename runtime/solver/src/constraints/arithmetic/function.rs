//! The names of the functions that are not linear, and their values on known integers.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::power;
use crate::number::{Int, Number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Times,
    /// Division that rounds toward zero.
    Quotient,
    Div,
    Rem,
    Mod,
    Power,
    Min,
    Max,
    Abs,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Msb,
    Lsb,
    Popcount,
}

/// Why a function has no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Undefined {
    /// A zero divisor, or a power that is a fraction.
    NoInteger,
    NotPositive,
    Negative,
    TooLarge,
}

impl Function {
    pub fn name(self) -> (&'static str, usize) {
        match self {
            Function::Times => ("*", 2),
            Function::Quotient => ("//", 2),
            Function::Div => ("div", 2),
            Function::Rem => ("rem", 2),
            Function::Mod => ("mod", 2),
            Function::Power => ("^", 2),
            Function::Min => ("min", 2),
            Function::Max => ("max", 2),
            Function::Abs => ("abs", 1),
            Function::And => ("/\\", 2),
            Function::Or => ("\\/", 2),
            Function::Xor => ("xor", 2),
            Function::ShiftLeft => ("<<", 2),
            Function::ShiftRight => (">>", 2),
            Function::Msb => ("msb", 1),
            Function::Lsb => ("lsb", 1),
            Function::Popcount => ("popcount", 1),
        }
    }

    pub fn is_division(self) -> bool {
        matches!(self, Function::Quotient | Function::Div | Function::Rem | Function::Mod)
    }

    pub fn apply(self, x: &Int, y: &Int) -> Result<Int, Undefined> {
        let count = |bits: usize| Int::Small(bits as i64);
        Ok(match self {
            _ if self.is_division() && *y == Int::ZERO => return Err(Undefined::NoInteger),
            Function::Msb | Function::Lsb if !x.is_positive() => {
                return Err(Undefined::NotPositive);
            }
            Function::Popcount if x.is_negative() => return Err(Undefined::Negative),
            Function::Times => x.times(y),
            Function::Quotient => quotient(x, y),
            Function::Div => x.floor_div(y),
            Function::Rem => x.minus(&quotient(x, y).times(y)),
            Function::Mod => x.modulo(y),
            Function::Power => power::apply(x, y)?,
            Function::Min => x.min(y).clone(),
            Function::Max => x.max(y).clone(),
            Function::Abs => x.magnitude(),
            Function::And => (x.to_big() & y.to_big()).into(),
            Function::Or => (x.to_big() | y.to_big()).into(),
            Function::Xor => (x.to_big() ^ y.to_big()).into(),
            Function::ShiftLeft => shift_left(x, y)?,
            Function::ShiftRight => shift_left(x, &y.negated())?,
            Function::Msb => count(x.bit_length() - 1),
            Function::Lsb => count(x.to_big().trailing_zeros().unwrap_or(0)),
            Function::Popcount => count(x.to_big().unsigned_abs().count_ones()),
        })
    }
}

fn quotient(x: &Int, y: &Int) -> Int {
    if x.is_negative() == y.is_negative() { x.floor_div(y) } else { x.ceil_div(y) }
}

fn shift_left(x: &Int, places: &Int) -> Result<Int, Undefined> {
    let distance = places.saturated().unsigned_abs() as usize;
    let shifted: IBig = match places.is_negative() {
        true => x.to_big() >> distance.min(x.bit_length()),
        false if *x == Int::ZERO => IBig::ZERO,
        false if distance > power::MOST_BITS => return Err(Undefined::TooLarge),
        false => x.to_big() << distance,
    };
    Ok(shifted.into())
}
