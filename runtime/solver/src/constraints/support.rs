//! Collects the values of a variable that have a support, and then removes the rest.

use crate::kernel::{Fallible, Space, Var, shifted};
use crate::number::Int;

#[derive(Default)]
pub struct Support {
    /// For a dense domain, a bit for each value from `base` up. Empty for any other.
    words: Vec<u64>,
    base: i64,
    ranges: Vec<(Int, Int)>,
}

impl Support {
    #[inline]
    pub fn begin(&mut self, space: &Space, x: Var) {
        let domain = space.domain(x);
        self.base = domain.min;
        self.words.clear();
        if domain.is_dense() {
            self.words.resize(((domain.max - domain.min) / 64) as usize + 1, 0);
        }
        self.ranges.clear();
    }

    /// `value` is in the domain.
    #[inline]
    pub fn add(&mut self, value: i64) {
        let place = (value - self.base) as usize;
        match self.words.get_mut(place / 64) {
            Some(word) => *word |= 1 << (place % 64),
            None => self.ranges.push((value.into(), value.into())),
        }
    }

    /// Adds all the values of another variable.
    #[inline]
    pub fn add_domain(&mut self, space: &Space, y: Var) {
        if self.words.is_empty() {
            self.ranges.extend_from_slice(space.set(y).ranges());
        }
        for (place, word) in self.words.iter_mut().enumerate() {
            *word |= space.window(y, self.base + 64 * place as i64);
        }
    }

    /// Keeps only the values added since [`begin`](Support::begin).
    #[inline]
    pub fn apply(&mut self, space: &mut Space, x: Var) -> Fallible {
        if self.words.is_empty() {
            return space.restrict(x, &self.ranges.drain(..).collect());
        }
        space.keep_windows(x, |_, base| {
            let place = base - self.base;
            let word = |index: i64| self.words.get(index as usize).copied().unwrap_or(0);
            shifted(word(place / 64), place % 64) | shifted(word(place / 64 + 1), place % 64 - 64)
        })
    }
}
