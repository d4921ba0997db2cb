//! Functions that work on floats: the elementary ones, and rounding to integers.

use dashu_int::IBig;
use plc_os::math::{acosh, asinh, atanh, erf, erfc, frexp, lgamma_r};

use super::fault::Fault;
use super::rules::Rules;
use super::{Function, Number};

/// Applies a function from one float to another.
pub(super) fn elementary(rules: Rules, function: Function, a: &Number) -> Result<Number, Fault> {
    let x = rules.operand(a)?;
    rules.result(match function {
        Function::Float => x,
        Function::Sqrt => x.sqrt(),
        Function::Exp => x.exp(),
        Function::Log if x == 0.0 && rules.iso() => return Err(Fault::Undefined),
        Function::Log => x.ln(),
        Function::Log2 => x.log2(),
        Function::Log10 => x.log10(),
        Function::Sin => x.sin(),
        Function::Cos => x.cos(),
        Function::Tan => x.tan(),
        Function::Cot if x == 0.0 => f64::NAN,
        Function::Cot => 1.0 / x.tan(),
        Function::Asin => x.asin(),
        Function::Acos => x.acos(),
        Function::Atan => x.atan(),
        Function::Acot => (1.0 / x).atan(),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.cosh(),
        Function::Tanh => x.tanh(),
        Function::Asinh => asinh(x),
        Function::Acosh => acosh(x),
        Function::Atanh => atanh(x),
        Function::Acoth => atanh(1.0 / x),
        Function::LogGamma => lgamma_r(x, &mut 0),
        Function::Erf => erf(x),
        Function::Erfc => erfc(x),
        _ => unreachable!("{function:?} is not a function of one float"),
    })
}

/// Applies a function from two floats to a third.
pub(super) fn binary(
    rules: Rules,
    function: Function,
    a: &Number,
    b: &Number,
) -> Result<Number, Fault> {
    let x = rules.operand(a)?;
    let y = if function == Function::NextToward { b.to_f64() } else { rules.operand(b)? };
    rules.result(match function {
        Function::Atan2 | Function::AtanOfTwo if x == 0.0 && y == 0.0 && rules.iso() => f64::NAN,
        Function::Atan2 | Function::AtanOfTwo => x.atan2(y),
        Function::LogBase => y.ln() / x.ln(),
        Function::NextToward if y > x => x.next_up(),
        Function::NextToward if y < x => x.next_down(),
        Function::NextToward => y,
        _ => unreachable!("{function:?} is not a function of two floats"),
    })
}

/// Applies a function that takes a float apart at its point.
pub(super) fn round(rules: Rules, function: Function, a: Number) -> Result<Number, Fault> {
    let Number::Float(x) = a else {
        return match function {
            Function::FloatIntegerPart | Function::FloatFractionalPart if rules.iso() => {
                Err(Fault::Type(atom!("float"), a))
            }
            Function::FloatFractionalPart => Ok(Number::Int(0)),
            _ => Ok(a),
        };
    };
    let whole = match function {
        Function::FloatIntegerPart => return rules.result(x.trunc()),
        Function::FloatFractionalPart => {
            return rules.result(if x.is_infinite() { 0.0 } else { x.fract() }.copysign(x));
        }
        Function::Floor => x.floor(),
        Function::Ceiling | Function::Ceil => x.ceil(),
        Function::Truncate | Function::Trunc => x.trunc(),
        // The standard sends halves up; everyone else sends them away from zero.
        Function::Round if rules.iso() && x.fract() == -0.5 => x.ceil(),
        _ => x.round(),
    };
    if whole.abs() < i64::MAX as f64 {
        return Ok(Number::Int(whole as i64));
    }
    match IBig::try_from(whole) {
        Ok(integer) => Ok(integer.into()),
        Err(_) if rules.iso() => Err(Fault::Undefined),
        Err(_) => Ok(a),
    }
}

/// The mantissa, of a magnitude from 0.5 up to 1, and the power of two.
pub(super) fn parts(x: f64) -> (f64, i32) {
    let mut exponent = 0;
    (frexp(x, &mut exponent), exponent)
}
