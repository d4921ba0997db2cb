//! Reified membership of a set.

use super::boolean::Literal;
use crate::kernel::{Events, Expr, Priority, Propagation, Propagator, Space, Status, Var};
use crate::set::Set;

/// `literal` holds exactly if `x` is in `set`.
pub fn post(space: &mut Space, x: Var, set: Set, literal: Literal) {
    let id = space.post(Priority::Linear, Member { x, outside: set.complement(), set, literal });
    space.watch(id, x, Events::ANY);
    space.watch(id, literal.var, Events::FIXED);
}

struct Member {
    x: Var,
    set: Set,
    outside: Set,
    literal: Literal,
}

impl Member {
    fn can_be_in(&self, space: &Space, set: &Set) -> bool {
        let domain = space.domain(self.x);
        if !domain.is_narrow() {
            return !space.set(self.x).intersection(set).is_empty();
        }
        (set.ranges_from(&domain.min.into()).iter())
            .map_while(|(min, max)| Some((space.next(self.x, min.saturated())?, max.saturated())))
            .any(|(value, max)| value <= max)
    }
}

impl Propagator for Member {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        if let Some(inside) = self.literal.truth(space) {
            space.restrict(self.x, if inside { &self.set } else { &self.outside })?;
            Ok(Status::Entailed)
        } else if !self.can_be_in(space, &self.set) {
            self.literal.conclude(space, false)
        } else if !self.can_be_in(space, &self.outside) {
            self.literal.conclude(space, true)
        } else {
            Ok(Status::Stable)
        }
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        goals.push(self.literal.describe(space, |inside| {
            let set = if inside { &self.set } else { &self.outside };
            Expr::binary("in", self.x, Expr::Set(set.clone()))
        }));
    }
}
