//! Applies a function to numbers, choosing between its integer and its float version.

use std::cmp::Ordering;
use std::f64::consts;
use std::time::SystemTime;

use dashu_int::ops::DivRem;
use plc_engine::machine::{Exception, Machine};
use plc_term::Term;

use super::fault::Fault;
use super::rules::Rules;
use super::{ARITHMETIC, Function, Number, floats, integers, power, small};

type Value = Result<Number, Fault>;

pub(super) fn nullary(m: &mut Machine, function: Function) -> Result<Number, Exception> {
    if !function.is_pure() {
        m.touch_world()?;
    }
    Ok(match function {
        Function::Pi => Number::Float(consts::PI),
        Function::E => Number::Float(consts::E),
        Function::Inf => Number::Float(f64::INFINITY),
        Function::Nan => Number::Float(f64::NAN),
        Function::Epsilon => Number::Float(f64::EPSILON),
        Function::MaxInteger => Number::Int(i64::MAX),
        Function::MinInteger => Number::Int(i64::MIN),
        Function::MaxTaggedInteger => Number::Int(Term::MAX_INT),
        Function::MinTaggedInteger => Number::Int(Term::MIN_INT),
        Function::RandomFloat => Number::Float(m.services[&ARITHMETIC].generator().fraction()),
        Function::CpuTime => Number::Float(plc_os::clock::cpu_time().as_secs_f64()),
        Function::RealTime => {
            Number::Int(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as i64))
        }
        _ => unreachable!("{function:?} takes arguments"),
    })
}

#[inline]
pub(super) fn unary(m: &mut Machine, function: Function, a: Number) -> Result<Number, Exception> {
    if let Number::Int(a) = a
        && let Some(result) = small::unary(function, a)
    {
        return Ok(Number::Int(result));
    }
    let value = if function == Function::Random {
        m.touch_world()?;
        m.services[&ARITHMETIC].generator().below(a)
    } else {
        general_unary(Rules(m), function, a)
    };
    value.map_err(|fault| fault.raise_in(m, function))
}

#[inline]
pub(super) fn binary(
    m: &mut Machine,
    function: Function,
    a: Number,
    b: Number,
) -> Result<Number, Exception> {
    if let (Number::Int(a), Number::Int(b)) = (&a, &b)
        && let Some(result) = small::binary(function, *a, *b)
    {
        return Ok(Number::Int(result));
    }
    general_binary(Rules(m), function, a, b).map_err(|fault| fault.raise_in(m, function))
}

/// The one function of three arguments.
pub(super) fn power_mod(m: &mut Machine, [a, b, c]: [Number; 3]) -> Result<Number, Exception> {
    let value = || integers::power_mod(a.into_integer()?, b.into_integer()?, c.into_integer()?);
    value().map(Number::from).map_err(|fault| fault.raise_in(m, Function::PowerMod))
}

fn general_unary(rules: Rules, function: Function, a: Number) -> Value {
    use Function::*;
    match (function, a) {
        (Identity | Eval, a) => Ok(a),
        (Negate, a) => negate(a),
        (Abs, a) => with_sign(a, false),
        (Sign, Number::Float(x)) => Ok(Number::Float(if x == 0.0 { 0.0 } else { x.signum() })),
        (Sign, a) => Ok(a.into_integer()?.signum().into()),
        (Numerator | Denominator, a @ Number::Float(_)) => Err(Fault::Type(atom!("rational"), a)),
        (Numerator, a) => Ok(a),
        (Denominator, _) => Ok(Number::Int(1)),
        (Not | Succ | Msb | Lsb | PopCount, a) => {
            Ok(integers::unary(function, a.into_integer()?)?.into())
        }
        (
            Integer | Round | Truncate | Trunc | Floor | Ceiling | Ceil | FloatIntegerPart
            | FloatFractionalPart,
            a,
        ) => floats::round(rules, function, a),
        (_, a) => floats::elementary(rules, function, &a),
    }
}

fn general_binary(rules: Rules, function: Function, a: Number, b: Number) -> Value {
    use Function::*;
    let has_float = a.is_float() || b.is_float();
    match function {
        Add | Plus if has_float => rules.result(a.to_f64() + b.to_f64()),
        Add | Plus => Ok((a.into_integer()? + b.into_integer()?).into()),
        Subtract if has_float => rules.result(a.to_f64() - b.to_f64()),
        Subtract => Ok((a.into_integer()? - b.into_integer()?).into()),
        Multiply if has_float => rules.result(widen(rules, &a)? * widen(rules, &b)?),
        Multiply => Ok(integers::multiply(rules, &a.into_integer()?, &b.into_integer()?)?.into()),
        Divide if has_float || rules.iso() => {
            divide_floats(rules, widen(rules, &a)?, widen(rules, &b)?)
        }
        Divide => divide_integers(rules, a, b),
        Power | Caret => power::power(rules, function, a, b),
        Min => Ok(extreme(a, b, Ordering::Less)),
        Max => Ok(extreme(a, b, Ordering::Greater)),
        CopySign => with_sign(a, b.to_f64().is_sign_negative()),
        Atan2 | AtanOfTwo | LogBase | NextToward => floats::binary(rules, function, &a, &b),
        _ => Ok(integers::binary(rules, function, a.into_integer()?, b.into_integer()?)?.into()),
    }
}

/// A float as it is, or an integer as a float unless it is too large for one.
fn widen(rules: Rules, number: &Number) -> Result<f64, Fault> {
    if let Number::Float(x) = number { Ok(*x) } else { rules.operand(number) }
}

fn negate(a: Number) -> Value {
    match a {
        Number::Float(x) => Ok(Number::Float(-x)),
        _ => Ok((-a.into_integer()?).into()),
    }
}

fn with_sign(a: Number, negative: bool) -> Value {
    if a.to_f64().is_sign_negative() == negative { Ok(a) } else { negate(a) }
}

fn divide_floats(rules: Rules, x: f64, y: f64) -> Value {
    if y == 0.0 && x != 0.0 && x.is_finite() { rules.pole(x / y) } else { rules.result(x / y) }
}

/// An integer where the division is exact, and a float otherwise.
fn divide_integers(rules: Rules, a: Number, b: Number) -> Value {
    match (&a, &b) {
        (_, Number::Int(0)) => Err(Fault::ZeroDivisor),
        (_, Number::Int(-1)) => negate(a),
        (Number::Int(a), Number::Int(b)) if a % b == 0 => Ok(Number::Int(a / b)),
        (Number::Int(a), Number::Int(b)) => Ok(Number::Float(*a as f64 / *b as f64)),
        _ => {
            let (x, y) = (rules.operand(&a), rules.operand(&b));
            let (quotient, rest) = a.into_integer()?.div_rem(b.into_integer()?);
            if rest.is_zero() { Ok(quotient.into()) } else { rules.result(x? / y?) }
        }
    }
}

/// The one that lies further in `direction`. NaN loses; of equals, -0.0 is below the other zeros,
/// and otherwise a float wins.
fn extreme(a: Number, b: Number, direction: Ordering) -> Number {
    let (x, y) = (a.to_f64(), b.to_f64());
    let takes_first = match a.compare(&b).map(|order| order.then(x.total_cmp(&y))) {
        None => y.is_nan(),
        Some(Ordering::Equal) => a.is_float(),
        Some(order) => order == direction,
    };
    if takes_first { a } else { b }
}
