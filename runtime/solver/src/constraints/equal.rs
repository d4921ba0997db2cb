//! Keeping two domains equal, or one a shifted or mirrored copy of the other.

use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
};
use crate::number::{Int, Number};

/// Enforces `x = c + y`, or `x = c - y` if `MIRRORED`, on every value of two different narrow
/// variables. Once is enough.
#[inline]
pub fn equate<const MIRRORED: bool>(space: &mut Space, x: Var, y: Var, c: i64) -> Fallible {
    if space.domain(x).bits().is_some() & space.domain(y).bits().is_some() {
        copy_holes::<MIRRORED>(space, x, y, c)
    } else {
        equate_large::<MIRRORED>(space, x, y, c)
    }
}

#[inline]
fn copy_holes<const MIRRORED: bool>(space: &mut Space, x: Var, y: Var, c: i64) -> Fallible {
    if MIRRORED {
        space.keep_windows(x, |space, base| space.mirrored_window(y, c - base))?;
        space.keep_windows(y, |space, base| space.mirrored_window(x, c - base))
    } else {
        space.keep_windows(x, |space, base| space.window(y, base - c))?;
        space.keep_windows(y, |space, base| space.window(x, base + c))
    }
}

fn equate_large<const MIRRORED: bool>(space: &mut Space, x: Var, y: Var, c: i64) -> Fallible {
    if MIRRORED {
        space.clamp(x, c - space.max(y), c - space.min(y))?;
        space.clamp(y, c - space.max(x), c - space.min(x))?;
    } else {
        space.clamp(x, space.min(y) + c, space.max(y) + c)?;
        space.clamp(y, space.min(x) - c, space.max(x) - c)?;
    }
    let (left, right) = (space.domain(x), space.domain(y));
    if left.is_interval() && right.is_interval() && left.max - left.min == right.max - right.min {
        Ok(())
    } else if left.is_dense() {
        copy_holes::<MIRRORED>(space, x, y, c)
    } else {
        equate_exactly(space, x, y, &c.into(), MIRRORED)
    }
}

/// [`equate`] for any domains.
pub fn equate_exactly(space: &mut Space, x: Var, y: Var, c: &Int, mirrored: bool) -> Fallible {
    if mirrored {
        space.restrict(x, &space.set(y).negated().shifted(c))?;
        space.restrict(y, &space.set(x).negated().shifted(c))
    } else {
        space.restrict(x, &space.set(y).shifted(c))?;
        space.restrict(y, &space.set(x).shifted(&c.negated()))
    }
}

/// Leaves any two variables the values that they have in common.
pub fn same_domain(space: &mut Space, x: Var, y: Var) -> Fallible {
    if space.domain(x).is_narrow() && space.domain(y).is_narrow() {
        equate::<false>(space, x, y, 0)
    } else {
        equate_exactly(space, x, y, &Int::ZERO, false)
    }
}

/// Whether `x = c + y` can hold, for any domains and a narrow `c`.
#[inline]
pub fn can_meet(space: &Space, x: Var, y: Var, c: i64) -> bool {
    let (left, right) = (space.domain(x), space.domain(y));
    if let Some(bits) = left.bits() {
        return bits & space.window(y, left.min - c) != 0;
    }
    let (min, max) = (left.min.max(right.min + c), left.max.min(right.max + c));
    if left.is_interval() && right.is_interval() {
        min <= max
    } else if left.is_dense() || right.is_dense() {
        (min..=max).step_by(64).any(|base| space.window(x, base) & space.window(y, base - c) != 0)
    } else {
        !space.set(x).intersection(&space.set(y).shifted(&c.into())).is_empty()
    }
}

/// Makes `x` the same variable as `survivor`.
pub fn unify(space: &mut Space, x: Var, survivor: Var) -> Fallible {
    if x == survivor {
        return Ok(());
    }
    same_domain(space, x, survivor)?;
    space.alias(x, survivor)?;
    if space.watchers_of(x).next().is_some() {
        let id = space.post(Priority::Constant, Alias([x, survivor]));
        space.watch_all(id, &[x, survivor], Events::ANY);
    }
    Ok(())
}

/// Serves the propagators that still know a variable by its old name.
struct Alias([Var; 2]);

impl Propagator for Alias {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        same_domain(space, self.0[0], self.0[1])?;
        Ok(Status::Stable)
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        goals.push(Expr::binary("=", self.0[0], self.0[1]));
    }
}
