//! Exponentiation: `**` and `^`, which differ only in the ISO dialect.

use dashu_int::ops::BitTest;

use super::fault::Fault;
use super::rules::Rules;
use super::{Function, Number, integers};

pub(super) fn power(
    rules: Rules,
    function: Function,
    base: Number,
    exponent: Number,
) -> Result<Number, Fault> {
    let are_integers = !base.is_float() && !exponent.is_float();
    if rules.iso() {
        return match function {
            Function::Caret if are_integers => integer_power(rules, base, exponent),
            // The standard lets only an integer raise a negative integer.
            Function::Power if base.is_negative() && exponent.is_float() => Err(Fault::Undefined),
            _ => float_power(rules, &base, &exponent),
        };
    }
    match base {
        _ if are_integers => integer_power(rules, base, exponent),
        // These results are exact whatever the other operand is, so they are integers.
        _ if exponent.is_zero() => Ok(Number::Int(1)),
        Number::Int(1) => Ok(base),
        Number::Int(0) if exponent.to_f64() > 0.0 => Ok(base),
        _ => float_power(rules, &base, &exponent),
    }
}

fn integer_power(rules: Rules, base: Number, exponent: Number) -> Result<Number, Fault> {
    if let (Number::Int(base), Number::Int(exponent)) = (&base, &exponent)
        && let Some(result) =
            u32::try_from(*exponent).ok().and_then(|exponent| base.checked_pow(exponent))
    {
        return Ok(Number::Int(result));
    }
    match (&base, exponent.is_negative()) {
        (Number::Int(1), _) | (Number::Int(0), false) => Ok(base),
        (Number::Int(-1), _) => {
            Ok(Number::Int(if exponent.into_integer()?.bit(0) { -1 } else { 1 }))
        }
        (Number::Int(0), true) if rules.iso() => Err(Fault::Undefined),
        (_, true) if rules.iso() => Err(Fault::Type(atom!("float"), base)),
        (_, true) => float_power(rules, &base, &exponent),
        (_, false) => {
            Ok(integers::power(rules, &base.into_integer()?, &exponent.into_integer()?)?.into())
        }
    }
}

fn float_power(rules: Rules, base: &Number, exponent: &Number) -> Result<Number, Fault> {
    let (x, y) = (rules.operand(base)?, rules.operand(exponent)?);
    if x == 0.0 && y < 0.0 { rules.pole(x.powf(y)) } else { rules.result(x.powf(y)) }
}
