//! `min` and `max` on bounds, and `abs` on every value.

use crate::constraints::equal::same_domain;
use crate::kernel::{Bound, Fallible, Propagation, Space, Status, Var};
use crate::set::Set;

/// `z = max(x, y)`, or `z = min(x, y)` if `mirrored`.
pub fn filter_max<N: Bound>(space: &mut Space, vars: [Var; 3], mirrored: bool) -> Fallible {
    let mirror = |(min, max): (N, N)| match mirrored {
        true => (max.negated(), min.negated()),
        false => (min, max),
    };
    let [x, y, z] = vars;
    let [(x_min, x_max), (y_min, y_max), (z_min, z_max)] =
        vars.map(|var| mirror(N::bounds(space, var)));
    let result = (x_min.clone().max(y_min.clone()), x_max.clone().max(y_max.clone()));
    let winner = if x_max < z_min || x_max <= y_min {
        Some(y)
    } else {
        (y_max < z_min || y_max <= x_min).then_some(x)
    };
    for (var, bounds) in [(z, result), (x, (x_min, z_max.clone())), (y, (y_min, z_max))] {
        let (min, max) = mirror(bounds);
        N::confine(space, var, &min, &max)?;
    }
    match winner {
        Some(winner) => same_domain(space, winner, z),
        None if space.domain(z).bits().is_none() => Ok(()),
        None => space.keep_windows(z, |space, base| space.window(x, base) | space.window(y, base)),
    }
}

/// `z = abs(x)`.
pub fn filter_abs(space: &mut Space, x: Var, z: Var) -> Propagation {
    space.at_least(z, 0)?;
    if space.domain(x).is_dense() && space.domain(z).is_dense() {
        for (to, from) in [(z, x), (x, z)] {
            space.keep_windows(to, |space, base| {
                space.window(from, base) | space.mirrored_window(from, -base)
            })?;
        }
    } else {
        let either_sign = |set: Set| set.union(&set.negated());
        space.restrict(z, &either_sign(space.set(x)))?;
        space.restrict(x, &either_sign(space.set(z)))?;
    }
    Ok(if space.domain(z).is_fixed() { Status::Entailed } else { Status::Stable })
}
