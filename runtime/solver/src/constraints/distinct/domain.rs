//! Keeps only the values that are part of some matching of variables to values.
//!
//! It looks at unfixed variables alone: the propagator on values, which runs first, has removed
//! the values of the others.

use super::word;
use crate::constraints::flow::Flow;
use crate::kernel::{
    Bound, Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var, require,
};
use crate::number::{Int, Number};

pub fn post(space: &mut Space, vars: &[Var]) {
    let id = space.post(Priority::Costly, Distinct { vars: vars.into(), ..Distinct::default() });
    space.watch_all(id, vars, Events::ANY);
}

#[derive(Default)]
struct Distinct {
    vars: Vec<Var>,
    open: Vec<Var>,
    domains: Vec<u64>,
    matched: Vec<u64>,
    /// Each value of a variable in the flow, with that variable's number; and the values alone.
    edges: Vec<(Int, usize)>,
    values: Vec<Int>,
    flow: Flow,
}

impl Distinct {
    /// All the domains lie within 64 values from `base`.
    fn filter_word(&mut self, space: &mut Space, base: i64) -> Fallible {
        require(self.open.len() <= 64)?;
        self.domains.clear();
        self.domains.extend(self.open.iter().map(|&x| space.window(x, base)));
        self.matched.resize(self.open.len(), 0);
        word::filter(&mut self.domains, &mut self.matched)?;
        let mut kept = self.open.iter().zip(&self.domains);
        kept.try_for_each(|(&x, &domain)| space.remove_window(x, base, !domain))
    }

    /// A variable with as many values as there are variables can always be matched, so it stays
    /// out of the flow and only loses the values that the others use up.
    fn filter_flow(&mut self, space: &mut Space) -> Fallible {
        let count = self.open.len() as i64;
        self.open.sort_by_key(|&x| space.size(x) >= count);
        let (small, large) =
            self.open.split_at(self.open.partition_point(|&x| space.size(x) < count));
        self.edges.clear();
        for (var, &x) in small.iter().enumerate() {
            for (min, max) in space.set(x).ranges() {
                let values = std::iter::successors(Some(min.clone()), |v| Some(v.offset(1)));
                self.edges.extend(values.take_while(|v| v <= max).map(|value| (value, var)));
            }
        }
        self.edges.sort_unstable();
        let by_value = || self.edges.chunk_by(|a, b| a.0 == b.0);
        self.values.clear();
        self.values.extend(by_value().map(|edges| edges[0].0.clone()));
        self.flow.reset(small.len(), self.values.iter().map(|_| (0, 1)));
        for (value, edges) in by_value().enumerate() {
            edges.iter().for_each(|&(_, var)| self.flow.allow(var, value));
        }
        self.flow.solve()?;
        let mut remove =
            |x, value: usize| Int::exclude(space, x, &self.values[value], &self.values[value]);
        for (var, &x) in small.iter().enumerate() {
            self.flow.impossible(var).try_for_each(|value| remove(x, value))?;
        }
        for value in (0..self.values.len()).filter(|&value| self.flow.is_always_full(value)) {
            large.iter().try_for_each(|&x| remove(x, value))?;
        }
        Ok(())
    }
}

impl Propagator for Distinct {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        self.open.clear();
        self.open.extend(self.vars.iter().filter(|&&x| !space.domain(x).is_fixed()));
        let (min, max) = self.open.iter().fold((i64::MAX, i64::MIN), |(min, max), &x| {
            (min.min(space.min(x)), max.max(space.max(x)))
        });
        match self.open.len() {
            ..=2 => return Ok(Status::Entailed),
            _ if max - min < 64 => self.filter_word(space, min)?,
            _ => self.filter_flow(space)?,
        }
        Ok(Status::Stable)
    }

    fn describe(&self, _: &Space, _: &mut Vec<Expr>) {
        // The propagator on values stands for both.
    }
}
