//! Turns a linear condition into a propagator that enforces, forbids or reifies it.

use super::Linear;
use crate::constraints::boolean::Literal;
use crate::kernel::{Events, Expr, Priority, Propagation, Propagator, PropagatorId, Space, Status};

pub trait Condition: 'static {
    /// Whether the domains decide the condition. They do once all its variables are fixed.
    fn truth(&mut self, space: &mut Space) -> Option<bool>;
    fn enforce(&mut self, space: &mut Space) -> Propagation;
    fn forbid(&mut self, space: &mut Space) -> Propagation;
    fn linear(&self) -> Linear;
}

/// Ties `condition` to `literal`. The caller has the propagator watch the condition's variables.
pub fn post(
    space: &mut Space,
    priority: Priority,
    condition: impl Condition,
    literal: Literal,
) -> PropagatorId {
    if literal == Literal::TRUE {
        return space.post(priority, Enforced(condition));
    }
    let id = space.post(priority, Reified(condition, literal));
    space.watch(id, literal.var, Events::FIXED);
    id
}

struct Enforced<C>(C);

impl<C: Condition> Propagator for Enforced<C> {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        self.0.enforce(space)
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        self.0.linear().describe(space, Literal::TRUE, goals);
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        self.0.linear().post(space, Literal::TRUE).map(|()| Status::Entailed)
    }
}

struct Reified<C>(C, Literal);

impl<C: Condition> Propagator for Reified<C> {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let Reified(condition, literal) = self;
        match literal.truth(space) {
            Some(true) => condition.enforce(space),
            Some(false) => condition.forbid(space),
            None => match condition.truth(space) {
                Some(truth) => literal.conclude(space, truth),
                None => Ok(Status::Stable),
            },
        }
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        self.0.linear().describe(space, self.1, goals);
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        self.0.linear().post(space, self.1).map(|()| Status::Entailed)
    }
}
