//! `global_cardinality/2`: how often each of a set of keys occurs among some variables.

use super::boolean::Literal;
use super::flow::Flow;
use super::linear::{Linear, Relation};
use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
};
use crate::set::Set;

/// Every variable is one of the keys in `pairs`, which differ, and each key occurs as often as
/// its count says. With `by_flow`, every value left agrees with the bounds of all the counts.
pub fn post(
    space: &mut Space,
    vars: Vec<Var>,
    mut pairs: Vec<(i64, Var)>,
    by_flow: bool,
) -> Fallible {
    pairs.sort_unstable();
    let keys: Set = pairs.iter().map(|&(key, _)| (key.into(), key.into())).collect();
    vars.iter().try_for_each(|&x| space.restrict(x, &keys))?;
    pairs.iter().try_for_each(|&(_, count)| space.clamp(count, 0, vars.len() as i64))?;
    let counts: Vec<_> = pairs.iter().map(|&(_, count)| (1, count)).collect();
    Linear::new(&counts, Relation::Equal, vars.len() as i64).post(space, Literal::TRUE)?;
    let flow = by_flow.then(Flow::default);
    let cardinality = Cardinality { vars: vars.clone(), pairs, tally: Vec::new(), flow };
    let id = space.post(Priority::Costly, cardinality);
    space.watch_all(id, &vars, Events::ANY);
    counts.iter().for_each(|&(_, count)| space.watch(id, count, Events::BOUNDS));
    Ok(())
}

struct Cardinality {
    vars: Vec<Var>,
    /// In the order of the keys.
    pairs: Vec<(i64, Var)>,
    /// For each key, how many variables must take it and how many can.
    tally: Vec<(i64, i64)>,
    flow: Option<Flow>,
}

/// Calls `visit` with the place among `pairs` of each value of `x`.
fn each_key(space: &Space, pairs: &[(i64, Var)], x: Var, mut visit: impl FnMut(usize)) {
    let (mut values, mut place) = (space.values(x), 0);
    while let Some(value) = values.next(space) {
        if pairs[place].0 != value {
            place += pairs[place..].partition_point(|&(key, _)| key < value);
        }
        visit(place);
        place += 1;
    }
}

impl Propagator for Cardinality {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let Cardinality { vars, pairs, tally, flow } = self;
        tally.clear();
        tally.resize(pairs.len(), (0, 0));
        for &x in vars.iter() {
            let is_fixed = i64::from(space.domain(x).is_fixed());
            each_key(space, pairs, x, |key| {
                tally[key] = (tally[key].0 + is_fixed, tally[key].1 + 1)
            });
        }
        for (&(_, count), &(must, can)) in pairs.iter().zip(tally.iter()) {
            space.clamp(count, must, can)?;
        }
        if let Some(flow) = flow {
            let bounds =
                |&(_, count): &(i64, Var)| (space.min(count) as usize, space.max(count) as usize);
            flow.reset(vars.len(), pairs.iter().map(bounds));
            for (var, &x) in vars.iter().enumerate() {
                each_key(space, pairs, x, |key| flow.allow(var, key));
            }
            flow.solve()?;
            for (var, &x) in vars.iter().enumerate() {
                flow.impossible(var).try_for_each(|key| space.remove(x, pairs[key].0))?;
            }
            return Ok(Status::Unsure);
        }
        for (&(key, count), &(must, can)) in pairs.iter().zip(tally.iter()) {
            let (is_full, needs_all) = (must == space.max(count), can == space.min(count));
            for &x in vars.iter().filter(|_| must < can && (is_full || needs_all)) {
                if !space.domain(x).is_fixed() && space.contains(x, key) {
                    if is_full { space.remove(x, key)? } else { space.assign(x, key)? }
                }
            }
        }
        Ok(Status::Unsure)
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        let pairs = self.pairs.iter().map(|&(key, count)| Expr::binary("-", key, count));
        let vars = Expr::list(self.vars.iter().copied());
        goals.push(Expr::binary("global_cardinality", vars, Expr::list(pairs)));
    }
}
