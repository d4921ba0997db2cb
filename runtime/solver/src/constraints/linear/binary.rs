//! `x <= y + c` and `x = y + c`, plain and reified.

use super::condition::{self, Condition};
use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::constraints::equal::{can_meet, equate};
use crate::kernel::{Events, Priority, Propagation, Space, Status, Var};

pub fn post_at_most(space: &mut Space, x: Var, y: Var, c: i64, literal: Literal) {
    let id = condition::post(space, Priority::Constant, AtMost { x, y, c }, literal);
    let is_plain = literal == Literal::TRUE;
    space.watch(id, x, if is_plain { Events::MIN } else { Events::BOUNDS });
    space.watch(id, y, if is_plain { Events::MAX } else { Events::BOUNDS });
}

struct AtMost {
    x: Var,
    y: Var,
    c: i64,
}

impl Condition for AtMost {
    #[inline]
    fn truth(&mut self, space: &mut Space) -> Option<bool> {
        let (x, y) = (space.domain(self.x), space.domain(self.y));
        let holds = x.max <= y.min + self.c;
        (holds | (x.min > y.max + self.c)).then_some(holds)
    }

    #[inline]
    fn enforce(&mut self, space: &mut Space) -> Propagation {
        let AtMost { x, y, c } = *self;
        space.at_most(x, space.max(y) + c)?;
        space.at_least(y, space.min(x) - c)?;
        Ok(if space.max(x) <= space.min(y) + c { Status::Entailed } else { Status::Stable })
    }

    #[inline]
    fn forbid(&mut self, space: &mut Space) -> Propagation {
        AtMost { x: self.y, y: self.x, c: -self.c - 1 }.enforce(space)
    }

    fn linear(&self) -> Linear {
        Linear::new(&[(1, self.x), (-1, self.y)], Relation::AtMost, self.c)
    }
}

pub fn post_equal(space: &mut Space, x: Var, y: Var, c: i64, literal: Literal) {
    let id = condition::post(space, Priority::Constant, Equal { x, y, c }, literal);
    space.watch_all(id, &[x, y], Events::ANY);
}

struct Equal {
    x: Var,
    y: Var,
    c: i64,
}

impl Condition for Equal {
    #[inline]
    fn truth(&mut self, space: &mut Space) -> Option<bool> {
        if !can_meet(space, self.x, self.y, self.c) {
            return Some(false);
        }
        (space.domain(self.x).is_fixed() && space.domain(self.y).is_fixed()).then_some(true)
    }

    #[inline]
    fn enforce(&mut self, space: &mut Space) -> Propagation {
        equate::<false>(space, self.x, self.y, self.c).map(|()| Status::Stable)
    }

    #[inline]
    fn forbid(&mut self, space: &mut Space) -> Propagation {
        match (space.value(self.x), space.value(self.y)) {
            (Some(x), _) => space.remove(self.y, x - self.c)?,
            (_, Some(y)) => space.remove(self.x, y + self.c)?,
            _ => return Ok(Status::Stable),
        }
        Ok(Status::Entailed)
    }

    fn linear(&self) -> Linear {
        Linear::new(&[(1, self.x), (-1, self.y)], Relation::Equal, self.c)
    }
}
