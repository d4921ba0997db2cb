//! Fixes a token at the next change of a variable. Goals frozen on the token make a propagator
//! that is written in Prolog.

use crate::kernel::{Events, Expr, Priority, Propagation, Propagator, Space, Status, Var};
use crate::set::Set;

pub fn post(space: &mut Space, x: Var, token: Var) {
    let id = space.post(Priority::Costly, Trigger { x, token, before: space.set(x) });
    space.watch(id, x, Events::ANY);
}

struct Trigger {
    x: Var,
    token: Var,
    before: Set,
}

impl Trigger {
    fn fire(&self, space: &mut Space) -> Propagation {
        space.assign(self.token, 1).map(|()| Status::Entailed)
    }
}

impl Propagator for Trigger {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        if space.set(self.x) == self.before { Ok(Status::Stable) } else { self.fire(space) }
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        goals.push(Expr::binary("when_narrowed", self.x, self.token));
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        self.fire(space)
    }
}
