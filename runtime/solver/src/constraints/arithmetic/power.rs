//! `z = x ^ y`, on bounds. Only -1, 0 and 1 have powers with a negative exponent.

use super::Undefined;
use super::interval::by_cases;
use crate::kernel::{Bound, Fallible, Space, Var};
use crate::number::{Int, Number};

/// No value longer than this is computed.
pub const MOST_BITS: usize = 1 << 30;
/// Nor a bound longer than this, which would cost more than it is likely to save.
const MOST_BITS_IN_BOUND: usize = 1 << 16;

pub fn apply(x: &Int, y: &Int) -> Result<Int, Undefined> {
    if y.is_negative() && x.magnitude() > Int::ONE {
        return Err(Undefined::NoInteger);
    }
    power(x, &y.magnitude(), MOST_BITS).ok_or(Undefined::TooLarge)
}

fn is_odd(n: &Int) -> bool {
    n.is_finite() && n.modulo(&Int::Small(2)) == Int::ONE
}

/// `x ^ n` for `n >= 0`, unless it is infinite or has about `most_bits` bits or more.
fn power(x: &Int, n: &Int, most_bits: usize) -> Option<Int> {
    match x {
        _ if *n == Int::ZERO => Some(Int::ONE),
        Int::Small(-1) if !is_odd(n) => Some(Int::ONE),
        Int::Small(-1..=1) => Some(x.clone()),
        Int::Inf | Int::Sup => None,
        _ => {
            let n = u32::try_from(n.as_i64()?).ok()?;
            if let Some(small) = x.as_i64().and_then(|x| x.checked_pow(n)) {
                return Some(small.into());
            }
            let bits = (x.bit_length() - 1).saturating_mul(n as usize);
            (bits < most_bits).then(|| x.to_big().pow(n as usize).into())
        }
    }
}

/// At least `x ^ n`, where neither is negative.
fn upper(x: &Int, n: &Int) -> Int {
    power(x, n, MOST_BITS_IN_BOUND).unwrap_or(Int::Sup)
}

/// At most `x ^ n`, where neither is negative.
fn lower(x: &Int, n: &Int) -> Int {
    power(x, n, MOST_BITS_IN_BOUND).unwrap_or_else(|| x.clone())
}

/// The greatest `x` with `x ^ n <= z`, for `n >= 1` and `z >= 0`.
fn root(z: &Int, n: &Int) -> Int {
    match (z, n.saturated() as usize) {
        (Int::Sup, _) | (_, 1) => z.clone(),
        (Int::Small(z), 2) => z.isqrt().into(),
        (_, n) if n >= z.bit_length() => z.clone().min(Int::ONE),
        (_, n) => z.to_big().nth_root(n).into(),
    }
}

/// The greatest `n` with `x ^ n <= z`, for a finite `x >= 2` and `z >= 1`.
fn logarithm(z: &Int, x: &Int) -> Int {
    use dashu_int::ops::UnsignedAbs;
    match (z, x) {
        (Int::Sup, _) => Int::Sup,
        (Int::Small(z), Int::Small(x)) => i64::from(z.ilog(*x)).into(),
        _ => (z.to_big().unsigned_abs().ilog(&x.to_big().unsigned_abs()) as i64).into(),
    }
}

pub fn filter(space: &mut Space, vars: [Var; 3]) -> Fallible {
    match space.exact_value(vars[1]) {
        Some(Int::Small(0)) => space.assign(vars[2], 1),
        Some(n) => filter_base(space, vars, &n),
        None => filter_exponent(space, vars),
    }
}

/// The exponent `n` is known and not zero.
fn filter_base(space: &mut Space, vars: [Var; 3], n: &Int) -> Fallible {
    if n.is_negative() {
        space.clamp(vars[0], -1, 1)?;
    }
    let n = &n.magnitude();
    by_cases::<Int>(space, vars, &[[false; 3], [true, false, is_odd(n)]], |[x, _, z]| {
        x.at_least(Int::ZERO)?;
        let (least, greatest) = (lower(&x.min, n), upper(&x.max, n));
        z.at_least(least.clone())?;
        z.at_most(greatest.clone())?;
        if z.min > least {
            x.at_least(root(&z.min.offset(-1), n).offset(1))?;
        }
        if z.max < greatest { x.at_most(root(&z.max, n)) } else { Some(()) }
    })
}

fn filter_exponent(space: &mut Space, [x, y, z]: [Var; 3]) -> Fallible {
    let has_unit = |space: &Space, var| space.window(var, -1) & 0b111 != 0;
    let largest = |(min, max): &(Int, Int)| min.magnitude().max(max.magnitude());
    if !has_unit(space, z) {
        space.remove_window(x, -1, 0b111)?;
    }
    if !has_unit(space, x) {
        space.at_least(y, 0)?;
        space.remove(z, 0)?;
    }
    if !space.contains(z, 1) {
        space.remove(y, 0)?;
    }
    let (base, exponent, result) =
        (Int::bounds(space, x), Int::bounds(space, y), Int::bounds(space, z));
    let greatest = upper(&largest(&base), &exponent.1.max(Int::ZERO)).max(Int::ONE);
    let least = match base.0.is_negative() {
        true => greatest.negated(),
        false => {
            lower(&base.0, &exponent.0.clone().max(Int::ONE)).min(match exponent.0.is_positive() {
                true => Int::Sup,
                false => Int::ONE,
            })
        }
    };
    Int::confine(space, z, &least, &greatest)?;
    if exponent.0.is_positive() {
        let widest = root(&largest(&result), &exponent.0);
        Int::confine(space, x, &widest.negated(), &widest)?;
    }
    if !has_unit(space, x) && largest(&result).is_positive() {
        let smallest = base.0.clone().max(base.1.negated()).max(Int::Small(2));
        Int::confine(space, y, &Int::ZERO, &logarithm(&largest(&result), &smallest))?;
        let nearest = result.0.max(result.1.negated());
        if nearest > Int::ONE && largest(&base).is_finite() {
            let fewest = logarithm(&nearest.offset(-1), &largest(&base)).offset(1);
            Int::confine(space, y, &fewest, &Int::Sup)?;
        }
    }
    Ok(())
}
