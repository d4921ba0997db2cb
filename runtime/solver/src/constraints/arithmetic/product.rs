//! `z = x * y`, on bounds.

use super::interval::{Interval, PRODUCT_OF_SIGNS, by_cases};
use crate::constraints::equal::same_domain;
use crate::kernel::{Bound, Fallible, Space, Var};
use crate::number::Number;

pub fn filter<N: Bound>(space: &mut Space, vars: [Var; 3]) -> Fallible {
    let [x, y, z] = vars;
    for (factor, other) in [(x, y), (y, x)] {
        if space.value(factor) == Some(1) {
            return same_domain(space, other, z);
        }
    }
    if !space.contains(z, 0) {
        space.remove(x, 0)?;
        space.remove(y, 0)?;
    }
    let least = [x, y].map(|factor| i64::from(!space.contains(factor, 0)));
    let cases = if space.min(x) >= 0 && space.min(y) >= 0 { 1 } else { 4 };
    by_cases::<N>(space, vars, &PRODUCT_OF_SIGNS[..cases], |[x, y, z]| {
        x.at_least(least[0].into())?;
        y.at_least(least[1].into())?;
        z.at_least(x.min.times(&y.min))?;
        z.at_most(x.max.times(&y.max))?;
        divide(x, y, z)?;
        divide(y, x, z)
    })
}

/// Narrows one factor. It tests by multiplying, because dividing is slow and seldom needed.
#[inline]
fn divide<N: Number>(x: &mut Interval<N>, y: &Interval<N>, z: &Interval<N>) -> Option<()> {
    if y.max.is_positive() && x.min.times(&y.max) < z.min {
        x.at_least(z.min.ceil_div(&y.max))?;
    }
    if y.min.is_positive() && x.max.times(&y.min) > z.max {
        x.at_most(z.max.floor_div(&y.min))?;
    }
    Some(())
}
