//! `serialized/2`: two tasks of known length do not overlap.

use crate::kernel::{Bound, Events, Expr, Priority, Propagation, Propagator, Space, Status, Var};
use crate::number::Int;

pub fn post(space: &mut Space, starts: [Var; 2], lengths: [Int; 2]) {
    let id = space.post(Priority::Constant, Apart { starts, lengths });
    space.watch_all(id, &starts, Events::BOUNDS);
}

struct Apart {
    starts: [Var; 2],
    lengths: [Int; 2],
}

impl Apart {
    fn filter<N: Bound>(&self, space: &mut Space, lengths: [&N; 2]) -> Propagation {
        for (own, other) in [(0, 1), (1, 0)] {
            // A start that is too late to come first and too early to come second is out.
            let (earliest, latest) = N::bounds(space, self.starts[other]);
            let too_late = latest.minus(lengths[own]).offset(1);
            let too_early = earliest.plus(lengths[other]).offset(-1);
            N::exclude(space, self.starts[own], &too_late, &too_early)?;
        }
        let [a, b] = self.starts.map(|start| N::bounds(space, start));
        let is_ordered = a.1.plus(lengths[0]) <= b.0 || b.1.plus(lengths[1]) <= a.0;
        Ok(if is_ordered { Status::Entailed } else { Status::Unsure })
    }
}

impl Propagator for Apart {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let is_narrow = self.starts.iter().all(|&start| space.domain(start).is_narrow());
        match self.lengths.each_ref().map(Int::as_narrow) {
            [Some(first), Some(second)] if is_narrow => self.filter(space, [&first, &second]),
            _ => self.filter(space, self.lengths.each_ref()),
        }
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        let (starts, lengths) = (Expr::list(self.starts), Expr::list(self.lengths.clone()));
        goals.push(Expr::binary("serialized", starts, lengths));
    }
}
