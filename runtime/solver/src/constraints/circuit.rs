//! `circuit/1`: each variable is the successor of its place on one tour through all places.

use super::distinct;
use super::graph::Graph;
use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var, require,
};

pub fn post(space: &mut Space, next: &[Var]) -> Fallible {
    for (&x, place) in next.iter().zip(1..) {
        space.clamp(x, 1, next.len() as i64)?;
        if next.len() > 1 {
            space.remove(x, place)?;
        }
    }
    distinct::post_distinct(space, next, None);
    let circuit = Circuit { next: next.into(), is_entered: Vec::new(), graph: Graph::default() };
    let id = space.post(Priority::Costly, circuit);
    space.watch_all(id, next, Events::ANY);
    Ok(())
}

struct Circuit {
    next: Vec<Var>,
    is_entered: Vec<bool>,
    graph: Graph,
}

impl Circuit {
    /// A path of fixed steps that is not yet the whole tour must not return to its start.
    fn keep_paths_open(&mut self, space: &mut Space) -> Fallible {
        let places = self.next.len();
        self.is_entered.clear();
        self.is_entered.resize(places, false);
        for target in self.next.iter().filter_map(|&x| space.value(x)) {
            require(!std::mem::replace(&mut self.is_entered[target as usize - 1], true))?;
        }
        for start in (0..places).filter(|&start| !self.is_entered[start]) {
            let (mut end, mut length) = (start, 1);
            while let (Some(target), true) = (space.value(self.next[end]), length < places) {
                (end, length) = (target as usize - 1, length + 1);
            }
            if length < places {
                space.remove(self.next[end], start as i64 + 1)?;
            }
        }
        Ok(())
    }
}

impl Propagator for Circuit {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        self.keep_paths_open(space)?;
        self.graph.reset(self.next.len());
        for (place, &x) in self.next.iter().enumerate() {
            let mut targets = space.values(x);
            while let Some(target) = targets.next(space) {
                self.graph.add_edge(place, target as usize - 1);
            }
        }
        require(self.graph.components().windows(2).all(|pair| pair[0] == pair[1]))?;
        Ok(Status::Unsure)
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        goals.push(Expr::unary("circuit", Expr::list(self.next.iter().copied())));
    }
}
