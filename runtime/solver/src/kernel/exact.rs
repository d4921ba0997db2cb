//! Reading and narrowing any domain exactly, infinite and big ones included.

use super::domain::{HUGE, Shape, bit_range};
use super::{DENSE_SPAN, Domain, Events, Fallible, LIMIT, Space, Var, require};
use crate::number::{Int, Number};
use crate::set::Set;

/// How often an infinite domain may wake its propagators in one epoch. Without a limit,
/// `X #> Y, Y #> X, X #> 0` would raise both lower bounds for ever.
const INFINITE_WAKE_UPS: u32 = 8;

/// A number type in which bounds can be read and written: `i64` only for narrow domains.
pub trait Bound: Number {
    fn bounds(space: &Space, x: Var) -> (Self, Self);
    fn confine(space: &mut Space, x: Var, min: &Self, max: &Self) -> Fallible;
    /// Removes the values from `min` to `max`, if there are any.
    fn exclude(space: &mut Space, x: Var, min: &Self, max: &Self) -> Fallible;
}

impl Bound for i64 {
    #[inline]
    fn bounds(space: &Space, x: Var) -> (i64, i64) {
        (space.min(x), space.max(x))
    }

    #[inline]
    fn confine(space: &mut Space, x: Var, min: &i64, max: &i64) -> Fallible {
        space.clamp(x, *min, *max)
    }

    #[inline]
    fn exclude(space: &mut Space, x: Var, &min: &i64, &max: &i64) -> Fallible {
        let domain = space.domain(x);
        if min > max {
            Ok(())
        } else if min <= domain.min {
            space.at_least(x, max + 1)
        } else if max >= domain.max {
            space.at_most(x, min - 1)
        } else if domain.is_dense() {
            let mut bases = (min..=max).step_by(64);
            bases.try_for_each(|base| space.remove_window(x, base, bit_range(0, max - base)))
        } else {
            Int::exclude(space, x, &min.into(), &max.into())
        }
    }
}

impl Bound for Int {
    #[inline]
    fn bounds(space: &Space, x: Var) -> (Int, Int) {
        match space.wide_set(x) {
            Some(set) => (set.min().clone(), set.max().clone()),
            None => (space.min(x).into(), space.max(x).into()),
        }
    }

    fn confine(space: &mut Space, x: Var, min: &Int, max: &Int) -> Fallible {
        match space.wide_set(x) {
            Some(set) if min <= set.min() && max >= set.max() => Ok(()),
            Some(set) if set.ranges().len() == 1 => {
                let moved = [min > set.min(), max < set.max()];
                let rest = Set::range(min.max(set.min()).clone(), max.min(set.max()).clone());
                space.replace_set(x, rest, moved)
            }
            Some(_) => space.restrict(x, &Set::range(min.clone(), max.clone())),
            None => {
                let near = |bound: &Int| bound.saturated().clamp(-HUGE, HUGE);
                space.clamp(x, near(min), near(max))
            }
        }
    }

    fn exclude(space: &mut Space, x: Var, min: &Int, max: &Int) -> Fallible {
        match min.as_narrow() {
            _ if min > max => Ok(()),
            Some(value) if min == max => space.remove(x, value),
            _ => space.restrict(x, &Set::range(min.clone(), max.clone()).complement()),
        }
    }
}

impl Int {
    /// The value, if a narrow domain could hold it.
    #[inline]
    pub fn as_narrow(&self) -> Option<i64> {
        self.as_i64().filter(|value| (-LIMIT..=LIMIT).contains(value))
    }
}

impl Space {
    /// A variable with the values of `set`, which is not empty.
    pub fn new_var_in(&mut self, set: Set) -> Var {
        let x = self.new_var(0, 0);
        self.domains[x.index()] = self.store_set(x, set);
        x
    }

    pub fn constant(&mut self, value: Int) -> Var {
        self.new_var_in(Set::single(value))
    }

    #[inline]
    fn wide_set(&self, x: Var) -> Option<&Set> {
        let domain = self.domain(x);
        (domain.shape == Shape::Wide).then(|| &self.sets[domain.data as usize])
    }

    /// The value of a fixed variable, of any size.
    #[inline(always)]
    pub fn exact_value(&self, x: Var) -> Option<Int> {
        match self.wide_set(x) {
            Some(set) => (set.min() == set.max()).then(|| set.min().clone()),
            None => self.value(x).map(Int::Small),
        }
    }

    pub fn may_have_holes(&self, x: Var) -> bool {
        self.wide_set(x).map_or(!self.domain(x).is_interval(), |set| set.ranges().len() > 1)
    }

    /// The values of `x`.
    pub fn set(&self, x: Var) -> Set {
        let domain = self.domain(x);
        let hull = || Set::range(domain.min.into(), domain.max.into());
        match domain.shape {
            Shape::Interval => hull(),
            Shape::Ranges => self.sets[domain.data as usize].intersection(&hull()),
            Shape::Wide => self.sets[domain.data as usize].clone(),
            Shape::Bits | Shape::Words => {
                let mut set = Set::default();
                let mut from = domain.min;
                while let Some(start) = self.next(x, from) {
                    from = start + i64::from(self.window(x, start).trailing_ones());
                    set.push(start.into(), (from - 1).into());
                }
                set
            }
        }
    }

    /// Keeps the values of `x` that are in `allowed`.
    pub fn restrict(&mut self, x: Var, allowed: &Set) -> Fallible {
        if let ([(min, max)], true) = (allowed.ranges(), self.domain(x).is_narrow()) {
            return Int::confine(self, x, min, max);
        }
        let old = self.set(x);
        let new = old.intersection(allowed);
        require(!new.is_empty())?;
        let moved = [new.min() != old.min(), new.max() != old.max()];
        if new == old { Ok(()) } else { self.replace_set(x, new, moved) }
    }

    /// Gives `x` a proper subset of its values. `moved` tells which bounds differ.
    fn replace_set(&mut self, x: Var, new: Set, moved: [bool; 2]) -> Fallible {
        require(!new.is_empty())?;
        let is_infinite = !new.min().is_finite() || !new.max().is_finite();
        let events = Events::of(moved, new.min() == new.max());
        self.log_large(x);
        let watched = self.domain(x).watched;
        self.domains[x.index()] = Domain { watched, ..self.store_set(x, new) };
        let changes = &mut self.details[x.index()].changes;
        *changes = changes.saturating_add(1);
        if !is_infinite || *changes <= INFINITE_WAKE_UPS {
            self.wake(x, events & watched);
        }
        Ok(())
    }

    /// The best representation of `set` as the next domain of `x`.
    fn store_set(&mut self, x: Var, set: Set) -> Domain {
        let (Some(min), Some(max)) = (set.min().as_narrow(), set.max().as_narrow()) else {
            let min = set.min().saturated().min(LIMIT);
            let max = set.max().saturated().max(-LIMIT);
            let min = if min < -LIMIT { -HUGE } else { min };
            let max = if max > LIMIT { HUGE } else { max };
            let data = self.keep_set(x, set);
            return Domain { data, shape: Shape::Wide, ..Domain::interval(x, min, max) };
        };
        let hull = Domain::interval(x, min, max);
        let ranges = set.ranges().iter().map(|(low, high)| (low.saturated(), high.saturated()));
        if ranges.len() == 1 {
            hull
        } else if hull.shape == Shape::Bits {
            let data = ranges.fold(0, |bits, (low, high)| bits | bit_range(low - min, high - min));
            Domain { data, ..hull }
        } else if max - min < DENSE_SPAN {
            let domain = Domain { data: self.new_words(min, max, 0), shape: Shape::Words, ..hull };
            for (low, high) in ranges {
                for base in (low & !63..=high).step_by(64) {
                    self.words[domain.cell_of(base)] |= bit_range(low - base, high - base);
                }
            }
            domain
        } else {
            Domain { data: self.keep_set(x, set), shape: Shape::Ranges, ..hull }
        }
    }

    /// Stores `set`, over the present set of `x` if no checkpoint needs that.
    fn keep_set(&mut self, x: Var, set: Set) -> u64 {
        let Domain { shape, data, .. } = *self.domain(x);
        if matches!(shape, Shape::Ranges | Shape::Wide) && self.log.is_new_set(data as usize) {
            self.sets[data as usize] = set;
            return data;
        }
        self.sets.push(set);
        self.sets.len() as u64 - 1
    }
}
