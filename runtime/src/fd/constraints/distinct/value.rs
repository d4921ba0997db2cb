//! Removes the values of fixed variables from the others, 64 neighbouring values at a time.

use crate::fd::kernel::{
    Bound, Cell, Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
    require,
};
use crate::fd::number::Int;

pub fn post(space: &mut Space, vars: &[Var], name: Option<&'static str>) {
    let different = Different {
        vars: vars.into(),
        open: space.new_cell(vars.len() as u64),
        may_be_big: vars.iter().any(|&x| !space.domain(x).is_narrow()),
        goal: name.map(|name| (name, vars.into())),
    };
    let id = space.post(Priority::Constant, different);
    space.watch_all(id, vars, Events::FIXED);
}

struct Different {
    /// The values of those after the first `open` have been removed from the rest.
    vars: Box<[Var]>,
    open: Cell,
    may_be_big: bool,
    goal: Option<(&'static str, Box<[Var]>)>,
}

impl Different {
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

impl Propagator for Different {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let mut open = space.get(self.open) as usize;
        if self.may_be_big {
            open = self.remove_big_values(space, open)?;
        }
        loop {
            let (mut base, mut taken) = (0, 0u64);
            for place in (0..open).rev() {
                let Some(value) = space.value(self.vars[place]) else { continue };
                if taken == 0 || value & !63 == base {
                    require(taken & 1 << (value & 63) == 0)?;
                    (base, taken) = (value & !63, taken | 1 << (value & 63));
                    open -= 1;
                    self.vars.swap(place, open);
                }
            }
            if taken == 0 {
                break;
            }
            let mut more = false;
            for &x in &self.vars[..open] {
                space.remove_window(x, base, taken)?;
                more |= space.domain(x).is_fixed();
            }
            if !more {
                break;
            }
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
