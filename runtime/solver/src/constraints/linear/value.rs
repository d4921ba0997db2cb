//! Reified `x = c`. Up to 64 such tests on one variable share a propagator.

use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, TrailedWord, Var,
};

/// Neither `x` nor `literal` is fixed.
pub fn post(space: &mut Space, x: Var, value: i64, literal: Literal) -> Fallible {
    if !space.contains(x, value) {
        return literal.set(space, false);
    }
    let has_room = |tests: &ValueTests| tests.x == x && space.get(tests.count) < 64;
    let id = space.find_watcher(x, has_room).unwrap_or_else(|| {
        let (count, open) = (space.new_word(0), space.new_word(0));
        let id = space.post(Priority::Constant, ValueTests { x, tests: Vec::new(), count, open });
        space.watch(id, x, Events::ANY);
        id
    });
    space.extend(id, |it: &mut ValueTests, space| {
        let count = space.get(it.count);
        it.tests.truncate(count as usize);
        it.tests.push((value, literal));
        space.put(it.count, count + 1);
        space.put(it.open, space.get(it.open) | 1 << count);
    });
    space.watch(id, literal.var, Events::FIXED);
    Ok(())
}

struct ValueTests {
    x: Var,
    /// Only the first `count` are in force.
    tests: Vec<(i64, Literal)>,
    count: TrailedWord,
    /// A bit for each test that is undecided.
    open: TrailedWord,
}

impl ValueTests {
    fn tests(&self, mut bits: u64) -> impl Iterator<Item = (u64, i64, Literal)> {
        std::iter::from_fn(move || {
            let &(value, literal) = self.tests.get(bits.trailing_zeros() as usize)?;
            let bit = bits & bits.wrapping_neg();
            bits ^= bit;
            Some((bit, value, literal))
        })
    }

    fn equation(&self, value: i64) -> Linear {
        Linear::new(&[(1, self.x)], Relation::Equal, value)
    }
}

impl Propagator for ValueTests {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let x = self.x;
        let mut open = space.get(self.open);
        for (bit, value, literal) in self.tests(open) {
            match literal.truth(space) {
                Some(true) => space.assign(x, value)?,
                Some(false) => space.remove(x, value)?,
                None if !space.contains(x, value) => literal.set(space, false)?,
                None if space.domain(x).is_fixed() => literal.set(space, true)?,
                None => continue,
            }
            open ^= bit;
        }
        space.put(self.open, open);
        Ok(if open == 0 { Status::Entailed } else { Status::Unsure })
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        for (_, value, literal) in self.tests(space.get(self.open)) {
            self.equation(value).describe(space, literal, goals);
        }
    }
}
