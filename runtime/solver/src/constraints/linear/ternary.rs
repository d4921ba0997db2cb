//! `x + y + z = c` and `x + y - z = c`: on bounds, and on every value once a variable is fixed.

use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::constraints::equal::equate;
use crate::kernel::{Events, Expr, Priority, Propagation, Propagator, Space, Status, Var};

/// The coefficients are 1 or -1.
pub fn post(space: &mut Space, mut terms: [(i64, Var); 3], c: i64) {
    let majority = terms.iter().map(|(a, _)| a).sum::<i64>().signum();
    terms.sort_by_key(|&(a, _)| a != majority);
    let ([x, y, z], c) = (terms.map(|(_, x)| x), c * majority);
    let id = match terms[2].0 == majority {
        true => space.post(Priority::Constant, Ternary::<1> { x, y, z, c }),
        false => space.post(Priority::Constant, Ternary::<-1> { x, y, z, c }),
    };
    space.watch_all(id, &[x, y, z], Events::ANY);
}

/// `x + y + SIGN * z = c`.
struct Ternary<const SIGN: i64> {
    x: Var,
    y: Var,
    z: Var,
    c: i64,
}

impl<const SIGN: i64> Ternary<SIGN> {
    fn linear(&self) -> Linear {
        Linear::new(&[(1, self.x), (1, self.y), (SIGN, self.z)], Relation::Equal, self.c)
    }
}

impl<const SIGN: i64> Propagator for Ternary<SIGN> {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let Ternary { x, y, z, c } = *self;
        loop {
            let [(x_min, x_max), (y_min, y_max), (z_min, z_max)] =
                [x, y, z].map(|var| (space.min(var), space.max(var)));
            if (x_min == x_max) | (y_min == y_max) {
                let (other, rest) = if x_min == x_max { (y, c - x_min) } else { (x, c - y_min) };
                match SIGN {
                    1 => equate::<true>(space, other, z, rest)?,
                    _ => equate::<false>(space, other, z, rest)?,
                }
                return Ok(Status::Stable);
            }
            if z_min == z_max {
                equate::<true>(space, x, y, c - SIGN * z_min)?;
                return Ok(Status::Stable);
            }
            let (low, high) = if SIGN == 1 { (z_min, z_max) } else { (-z_max, -z_min) };
            // How far any term can rise above its least value, and fall below its greatest.
            let (rise, fall) = (c - x_min - y_min - low, x_max + y_max + high - c);
            if (x_max - x_min).max(y_max - y_min).max(high - low) <= rise.min(fall) {
                return Ok(Status::Stable);
            }
            space.clamp(x, x_max - fall, x_min + rise)?;
            space.clamp(y, y_max - fall, y_min + rise)?;
            let (rise, fall) = if SIGN == 1 { (rise, fall) } else { (fall, rise) };
            space.clamp(z, z_max - fall, z_min + rise)?;
            // Holes in large domains could keep this going for long: let the kernel count.
            if !space.domain(x).is_dense() {
                return Ok(Status::Unsure);
            }
        }
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        self.linear().describe(space, Literal::TRUE, goals);
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        self.linear().post(space, Literal::TRUE).map(|()| Status::Entailed)
    }
}
