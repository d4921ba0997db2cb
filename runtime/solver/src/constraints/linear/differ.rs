//! `x != y + c`. All such constraints on one variable share a propagator, which runs when that
//! variable is fixed and removes the values of each neighbour in one step.

use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::kernel::{
    Events, Expr, Priority, Propagation, Propagator, Space, Status, TrailedWord, Var,
};

/// Neither variable is fixed.
pub fn post(space: &mut Space, x: Var, y: Var, c: i64) {
    add(space, x, y, -c);
    add(space, y, x, c);
}

fn add(space: &mut Space, x: Var, neighbour: Var, offset: i64) {
    let id = space.find_watcher::<Differ>(x, |_| true).unwrap_or_else(|| {
        let count = space.new_word(0);
        let differ = Differ { x, pairs: Vec::new(), count, windows: Vec::new(), packed: None };
        let id = space.post(Priority::Constant, differ);
        space.watch(id, x, Events::FIXED);
        id
    });
    space.extend(id, |differ: &mut Differ, space| {
        differ.pairs.truncate(space.get(differ.count) as usize);
        differ.pairs.push((neighbour, offset));
        differ.packed = None;
        space.put(differ.count, differ.pairs.len() as u64);
    });
}

struct Differ {
    x: Var,
    /// Each variable differs from `x` plus its offset. Only the first `count` are in force.
    pairs: Vec<(Var, i64)>,
    count: TrailedWord,
    /// The first `packed` pairs, with nearby offsets as bits counted from the least.
    windows: Vec<(Var, i64, u64)>,
    packed: Option<u64>,
}

impl Differ {
    fn pairs(&self, space: &Space) -> &[(Var, i64)] {
        &self.pairs[..space.get(self.count) as usize]
    }

    #[cold]
    fn pack(&mut self, space: &Space) {
        let mut pairs = self.pairs(space).to_vec();
        pairs.sort_unstable();
        self.windows.clear();
        for (y, offset) in pairs {
            match self.windows.last_mut() {
                Some((last, base, mask)) if *last == y && offset - *base < 64 => {
                    *mask |= 1 << (offset - *base);
                }
                _ => self.windows.push((y, offset, 1)),
            }
        }
        self.packed = Some(space.get(self.count));
    }

    /// A neighbour that was unified away has restated its side, which covers both.
    fn constraints(&self, space: &Space) -> Vec<Linear> {
        let pairs = self.pairs(space).iter().filter(|&&(y, _)| space.representative(y) == y);
        pairs.map(|&(y, c)| Linear::new(&[(1, y), (-1, self.x)], Relation::Unequal, c)).collect()
    }
}

impl Propagator for Differ {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let Some(value) = space.value(self.x) else { return Ok(Status::Stable) };
        if self.packed != Some(space.get(self.count)) {
            self.pack(space);
        }
        space.remove_windows(&self.windows, |&(y, base, mask)| (y, value + base, mask))?;
        Ok(Status::Stable)
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        for linear in self.constraints(space) {
            if linear.terms.iter().all(|&(_, x)| space.value(x).is_none()) {
                linear.describe(space, Literal::TRUE, goals);
            }
        }
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        for linear in self.constraints(space) {
            linear.post(space, Literal::TRUE)?;
        }
        Ok(Status::Entailed)
    }
}
