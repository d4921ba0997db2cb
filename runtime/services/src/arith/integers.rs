//! Functions on integers of any size. Those that can explode check the size of their result first.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, DivRem, EstimatedLog2, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Function;
use super::fault::Fault;
use super::rules::Rules;

/// Applies a function that takes two integers and nothing else.
pub(super) fn binary(rules: Rules, function: Function, a: IBig, b: IBig) -> Result<IBig, Fault> {
    match function {
        Function::Quotient | Function::Rem if b.is_zero() => {
            let is_indeterminate = rules.iso() && function == Function::Quotient && a.is_zero();
            Err(if is_indeterminate { Fault::Undefined } else { Fault::ZeroDivisor })
        }
        Function::Quotient => Ok(a / b),
        Function::Rem => Ok(a % b),
        Function::Div => Ok(floored_division(a, &b)?.0),
        Function::Mod => Ok(floored_division(a, &b)?.1),
        Function::Gcd => Ok(gcd(&a, &b)),
        Function::Lcm if a.is_zero() || b.is_zero() => Ok(IBig::ZERO),
        Function::Lcm => Ok(multiply(rules, &(&a / gcd(&a, &b)), &b)?.unsigned_abs().into()),
        Function::And => Ok(a & b),
        Function::Or => Ok(a | b),
        Function::Xor => Ok(a ^ b),
        Function::ShiftLeft => shift(rules, a, b),
        Function::ShiftRight => shift(rules, a, -b),
        Function::GetBit => {
            let (bits, position) = (natural(a)?, natural(b)?);
            Ok(usize::try_from(position).is_ok_and(|position| bits.bit(position)).into())
        }
        _ => unreachable!("{function:?} is not a function of two integers"),
    }
}

/// Applies a function that takes one integer and nothing else.
pub(super) fn unary(function: Function, a: IBig) -> Result<IBig, Fault> {
    Ok(match function {
        Function::Not => !a,
        Function::Succ => a + 1,
        Function::Msb => (positive(a)?.bit_len() - 1).into(),
        Function::Lsb => positive(a)?.trailing_zeros().unwrap_or(0).into(),
        Function::PopCount => natural(a)?.count_ones().into(),
        _ => unreachable!("{function:?} is not a function of one integer"),
    })
}

pub(super) fn multiply(rules: Rules, a: &IBig, b: &IBig) -> Result<IBig, Fault> {
    rules.allow_bits((a.bit_len() + b.bit_len()) as f64)?;
    Ok(a * b)
}

/// The quotient rounded down, and the remainder that goes with it.
pub(super) fn floored_division(a: IBig, b: &IBig) -> Result<(IBig, IBig), Fault> {
    if b.is_zero() {
        return Err(Fault::ZeroDivisor);
    }
    let (quotient, rest) = a.div_rem(b);
    Ok(if rest.is_zero() || rest.sign() == b.sign() {
        (quotient, rest)
    } else {
        (quotient - 1, rest + b)
    })
}

/// Raises a `base` other than -1, 0 and 1.
pub(super) fn power(rules: Rules, base: &IBig, exponent: &IBig) -> Result<IBig, Fault> {
    let exponent = usize::try_from(exponent).map_err(|_| Fault::TooLarge)?;
    rules.allow_bits(f64::from(base.log2_est()) * exponent as f64)?;
    Ok(base.pow(exponent))
}

pub(super) fn power_mod(base: IBig, exponent: IBig, modulus: IBig) -> Result<IBig, Fault> {
    let (base, exponent, modulus) = (natural(base)?, natural(exponent)?, positive(modulus)?);
    if modulus.is_one() {
        return Ok(IBig::ZERO);
    }
    Ok(ConstDivisor::new(modulus).reduce(base).pow(&exponent).residue().into())
}

/// The `degree`-th root of `value`, rounded toward zero, and what that leaves.
pub(super) fn root(degree: IBig, value: IBig) -> Result<(IBig, IBig), Fault> {
    let degree = positive(degree)?;
    if value < IBig::ZERO && !degree.bit(0) {
        return Err(Fault::Undefined);
    }
    let (root, raised) = match usize::try_from(degree) {
        Ok(degree) if degree < value.bit_len() => {
            let root = value.nth_root(degree);
            (root.clone(), root.pow(degree))
        }
        _ => (value.signum(), value.signum()),
    };
    Ok((root, value - raised))
}

fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
}

/// Shifts left, or right for a negative `distance`.
fn shift(rules: Rules, value: IBig, distance: IBig) -> Result<IBig, Fault> {
    let is_right = distance < IBig::ZERO;
    let distance = usize::try_from(distance.unsigned_abs()).unwrap_or(usize::MAX);
    if is_right || value.is_zero() {
        let distance = distance.min(value.bit_len() + 1);
        return Ok(value >> distance);
    }
    rules.allow_bits(value.bit_len() as f64 + distance as f64)?;
    Ok(value << distance)
}

pub(super) fn natural(value: IBig) -> Result<UBig, Fault> {
    if value < IBig::ZERO {
        return Err(Fault::Domain(atom!("not_less_than_zero"), value.into()));
    }
    Ok(value.unsigned_abs())
}

pub(super) fn positive(value: IBig) -> Result<UBig, Fault> {
    if value < IBig::ONE {
        return Err(Fault::Domain(atom!("not_less_than_one"), value.into()));
    }
    Ok(value.unsigned_abs())
}
