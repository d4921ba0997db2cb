//! The two quotients and the two remainders, on bounds. The divisor is not zero.

use super::interval::{Case, Interval, PRODUCT_OF_SIGNS, by_cases};
use crate::kernel::{Bound, Fallible, Space, Var};
use crate::number::Number;

/// `z = x // y`.
pub fn filter_quotient<N: Bound>(space: &mut Space, vars: [Var; 3]) -> Fallible {
    by_cases::<N>(space, vars, &PRODUCT_OF_SIGNS, |parts| {
        parts[0].at_least(0.into())?;
        floor_quotient(parts)
    })
}

/// `z = x div y`.
pub fn filter_div<N: Bound>(space: &mut Space, vars: [Var; 3]) -> Fallible {
    by_cases::<N>(space, vars, &[[false; 3], [true, true, false]], floor_quotient)
}

/// `z = x rem y`.
pub fn filter_rem<N: Bound>(space: &mut Space, vars: [Var; 3]) -> Fallible {
    const CASES: [Case; 4] = [[false; 3], [true, false, true], [false, true, false], [true; 3]];
    by_cases::<N>(space, vars, &CASES, |parts| {
        parts[0].at_least(0.into())?;
        modulus(parts)
    })
}

/// `z = x mod y`.
pub fn filter_mod<N: Bound>(space: &mut Space, vars: [Var; 3]) -> Fallible {
    by_cases::<N>(space, vars, &[[false; 3], [true; 3]], modulus)
}

/// For a positive divisor: `z * y <= x < (z + 1) * y`.
fn floor_quotient<N: Number>([x, y, z]: &mut [Interval<N>; 3]) -> Option<()> {
    y.at_least(1.into())?;
    z.at_least(x.min.floor_div(if x.min.is_negative() { &y.min } else { &y.max }))?;
    z.at_most(x.max.floor_div(if x.max.is_negative() { &y.max } else { &y.min }))?;
    let above = z.max.offset(1);
    x.at_least(z.min.times(if z.min.is_negative() { &y.max } else { &y.min }))?;
    x.at_most(above.times(if above.is_negative() { &y.min } else { &y.max }).offset(-1))?;
    if z.min.is_positive() {
        y.at_most(x.max.floor_div(&z.min))?;
    } else if z.min.is_negative() && x.max.is_negative() {
        y.at_least(x.max.ceil_div(&z.min))?;
    }
    if above.is_positive() && x.min.is_positive() {
        y.at_least(x.min.floor_div(&above).offset(1))?;
    } else if above.is_negative() {
        y.at_most(x.min.ceil_div(&above).offset(-1))?;
    }
    Some(())
}

/// For a positive divisor.
fn modulus<N: Number>([x, y, z]: &mut [Interval<N>; 3]) -> Option<()> {
    z.at_least(0.into())?;
    y.at_least(z.min.offset(1))?;
    z.at_most(y.max.offset(-1))?;
    if !x.min.is_negative() {
        z.at_most(x.max.clone())?;
        x.at_least(z.min.clone())?;
        if x.max < y.min {
            z.at_least(x.min.clone())?;
            x.at_most(z.max.clone())?;
        } else if x.min > z.max {
            y.at_most(x.max.minus(&z.min))?;
        }
    }
    if y.min == y.max { fixed_modulus(x, &y.min, z) } else { Some(()) }
}

/// Moves each bound of `x` to the nearest value whose remainder `z` allows.
fn fixed_modulus<N: Number>(x: &mut Interval<N>, y: &N, z: &mut Interval<N>) -> Option<()> {
    let period_of = |value: &N| value.floor_div(y).times(y);
    if x.min.is_finite() {
        let start = period_of(&x.min);
        let start = if x.min.minus(&start) > z.max { start.plus(y) } else { start };
        x.at_least(start.plus(&z.min))?;
    }
    if x.max.is_finite() {
        let start = period_of(&x.max);
        let start = if x.max.minus(&start) < z.min { start.minus(y) } else { start };
        x.at_most(start.plus(&z.max))?;
        if x.min >= start {
            z.at_least(x.min.minus(&start))?;
            z.at_most(x.max.minus(&start))?;
        }
    }
    Some(())
}
