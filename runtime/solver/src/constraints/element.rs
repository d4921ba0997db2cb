//! `element/3`: a variable is the item of a list at a variable place.

use super::equal::{can_meet, same_domain};
use super::support::Support;
use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
};

pub enum Items {
    /// Narrow values.
    Constants(Vec<i64>),
    Vars(Vec<Var>),
}

/// `value` is item `index` of `items`, counting from 1.
pub fn post(space: &mut Space, index: Var, items: Items, value: Var) -> Fallible {
    let (length, vars) = match &items {
        Items::Constants(constants) => (constants.len(), Vec::new()),
        Items::Vars(vars) => (vars.len(), vars.clone()),
    };
    space.clamp(index, 1, length as i64)?;
    let is_shared = index == value || vars.contains(&index) || vars.contains(&value);
    let mut element = Element { index, items, value, is_shared, support: Support::default() };
    // The value is often new: with bounds, the constraints on it can be fast ones.
    if element.propagate(space)? != Status::Entailed {
        let id = space.post(Priority::Linear, element);
        space.watch_all(id, &vars, Events::ANY);
        space.watch_all(id, &[index, value], Events::ANY);
    }
    Ok(())
}

struct Element {
    index: Var,
    items: Items,
    value: Var,
    /// Whether a variable has two roles, so that one pass may not be enough.
    is_shared: bool,
    support: Support,
}

impl Propagator for Element {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let Element { index, value, .. } = *self;
        if !space.domain(index).is_fixed() {
            self.support.begin(space, value);
            let mut places = space.values(index);
            while let Some(place) = places.next(space) {
                let item = place as usize - 1;
                match &self.items {
                    Items::Constants(constants) if space.contains(value, constants[item]) => {
                        self.support.add(constants[item]);
                    }
                    Items::Vars(vars) if can_meet(space, vars[item], value, 0) => {
                        self.support.add_domain(space, vars[item]);
                    }
                    _ => space.remove(index, place)?,
                }
            }
            self.support.apply(space, value)?;
        }
        if let Some(place) = space.value(index) {
            match &self.items {
                Items::Constants(constants) => {
                    space.assign(value, constants[place as usize - 1])?
                }
                Items::Vars(vars) => same_domain(space, vars[place as usize - 1], value)?,
            }
            if space.domain(value).is_fixed() {
                return Ok(Status::Entailed);
            }
        }
        Ok(if self.is_shared { Status::Unsure } else { Status::Stable })
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        let with =
            |items| Expr::Apply("element", vec![self.index.into(), items, self.value.into()]);
        goals.push(match (&self.items, space.value(self.index)) {
            (Items::Constants(constants), _) => with(Expr::list(constants.iter().copied())),
            (Items::Vars(vars), None) => with(Expr::list(vars.iter().copied())),
            (Items::Vars(vars), Some(at)) => Expr::binary("#=", vars[at as usize - 1], self.value),
        });
    }
}
