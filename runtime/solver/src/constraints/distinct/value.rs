//! Removes the values of fixed variables from the others, 64 neighbouring values at a time.

use crate::kernel::{
    Bound, Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, TrailedWord,
    Var, require,
};
use crate::number::Int;

pub fn post(space: &mut Space, vars: &[Var], name: Option<&'static str>) {
    let different = Different {
        vars: vars.into(),
        open: space.new_word(vars.len() as u64),
        may_be_big: vars.iter().any(|&x| !space.domain(x).is_narrow()),
        goal: name.map(|name| (name, vars.into())),
    };
    let priority = if vars.len() > 32 { Priority::Linear } else { Priority::Constant };
    let id = space.post(priority, different);
    space.watch_all(id, vars, Events::FIXED);
}

struct Different {
    /// The values of those after the first `open` have been removed from the rest.
    vars: Box<[Var]>,
    open: TrailedWord,
    may_be_big: bool,
    goal: Option<(&'static str, Box<[Var]>)>,
}

impl Different {
    /// Closes the fixed variables whose values lie in one window. Returns its base and the values.
    #[inline]
    fn take_fixed(&mut self, space: &Space, open: &mut usize) -> Fallible<(i64, u64)> {
        let (mut base, mut taken) = (0, 0u64);
        let mut end = *open;
        while end > 0 {
            let start = end.saturating_sub(64);
            let is_fixed = self.vars[start..end].iter().map(|&x| space.domain(x).is_fixed());
            let mut fixed = is_fixed.fold(0, |bits, is_fixed| bits << 1 | u64::from(is_fixed));
            while fixed != 0 {
                let place = end - 1 - fixed.trailing_zeros() as usize;
                fixed &= fixed - 1;
                let value = space.min(self.vars[place]);
                if taken == 0 || value & !63 == base {
                    require(taken & 1 << (value & 63) == 0)?;
                    (base, taken) = (value & !63, taken | 1 << (value & 63));
                    *open -= 1;
                    self.vars.swap(place, *open);
                }
            }
            end = start;
        }
        Ok((base, taken))
    }

    /// Deals with the variables that are fixed at big integers. Returns how many are left open.
    fn remove_big_values(&mut self, space: &mut Space, mut open: usize) -> Fallible<usize> {
        let big_value = |space: &Space, x: Var| match space.domain(x).is_narrow() {
            true => None,
            false => space.exact_value(x),
        };
        while let Some((place, value)) =
            (0..open).find_map(|place| Some((place, big_value(space, self.vars[place])?)))
        {
            open -= 1;
            self.vars.swap(place, open);
            self.vars[..open].iter().try_for_each(|&x| Int::exclude(space, x, &value, &value))?;
        }
        Ok(open)
    }
}

/// False if the variables are seen to have fewer values between them than they need. This ends
/// hopeless branches early, and since it removes no value, it changes no search's order.
fn may_have_room(space: &Space, vars: &[Var]) -> bool {
    let base = vars.iter().fold(i64::MAX, |base, &x| base.min(space.min(x)));
    let (mut values, mut reach) = (0u64, 0);
    for domain in vars.iter().map(|&x| space.domain(x)) {
        values |= domain.bits().unwrap_or(0) << ((domain.min - base) & 63);
        reach = reach.max(domain.max - base);
    }
    reach >= 64 || values.count_ones() as usize >= vars.len()
}

impl Propagator for Different {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let mut open = space.get(self.open) as usize;
        if self.may_be_big {
            open = self.remove_big_values(space, open)?;
        }
        loop {
            let (base, taken) = self.take_fixed(space, &mut open)?;
            if taken == 0 {
                break;
            }
            space.remove_windows(&self.vars[..open], |&x| (x, base, taken))?;
        }
        if open > 2 && (open as u64) < space.get(self.open) {
            require(may_have_room(space, &self.vars[..open]))?;
        }
        space.put(self.open, open as u64);
        Ok(if self.may_be_big { Status::Unsure } else { Status::Stable })
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        if let (Some((name, vars)), 2..) = (&self.goal, space.get(self.open)) {
            goals.push(Expr::unary(name, Expr::list(vars.iter().copied())));
        }
    }
}
