//! Bounds reasoning by cases: a function is filtered for arguments that are not negative, and
//! the other combinations of signs are mirrored onto that case.

use crate::kernel::{Bound, Failure, Fallible, Space, Var};
use crate::number::Number;

#[derive(Clone)]
pub struct Interval<N> {
    pub min: N,
    pub max: N,
}

impl<N: Number> Interval<N> {
    /// `None` if nothing is left.
    #[inline]
    pub fn at_least(&mut self, min: N) -> Option<()> {
        if min > self.min {
            self.min = min;
        }
        (self.min <= self.max).then_some(())
    }

    #[inline]
    pub fn at_most(&mut self, max: N) -> Option<()> {
        if max < self.max {
            self.max = max;
        }
        (self.min <= self.max).then_some(())
    }

    #[inline]
    fn mirrored_if(&self, mirror: bool) -> Interval<N> {
        if mirror {
            Interval { min: self.max.negated(), max: self.min.negated() }
        } else {
            self.clone()
        }
    }

    #[inline]
    fn cover(hull: &mut Option<Interval<N>>, part: Interval<N>) {
        *hull = Some(match hull.take() {
            Some(old) => Interval { min: old.min.min(part.min), max: old.max.max(part.max) },
            None => part,
        });
    }
}

/// Which of `x`, `y` and `z` change sign.
pub type Case = [bool; 3];

/// Runs `base` on the bounds as each of `cases` mirrors them, and keeps what some case allows.
#[inline]
pub fn by_cases<N: Bound>(
    space: &mut Space,
    vars: [Var; 3],
    cases: &[Case],
    base: impl Fn(&mut [Interval<N>; 3]) -> Option<()>,
) -> Fallible {
    let bounds = vars.map(|x| N::bounds(space, x)).map(|(min, max)| Interval { min, max });
    // For each variable, what the cases that mirror it allow, and what the others do.
    let mut hulls: [[Option<Interval<N>>; 2]; 3] = Default::default();
    for case in cases {
        let mut parts = [0, 1, 2].map(|i| bounds[i].mirrored_if(case[i]));
        if base(&mut parts).is_some() {
            for i in 0..3 {
                Interval::cover(
                    &mut hulls[i][usize::from(!case[i])],
                    parts[i].mirrored_if(case[i]),
                );
            }
        }
    }
    for (x, hull) in vars.into_iter().zip(hulls) {
        match hull {
            [None, None] => return Err(Failure),
            [Some(only), None] | [None, Some(only)] => N::confine(space, x, &only.min, &only.max)?,
            [Some(low), Some(high)] => {
                N::confine(space, x, (&low.min).min(&high.min), (&low.max).max(&high.max))?;
                N::exclude(space, x, &low.max.offset(1), &high.min.offset(-1))?;
            }
        }
    }
    Ok(())
}

/// The cases of a function whose sign is the product of its arguments' signs.
pub const PRODUCT_OF_SIGNS: [Case; 4] =
    [[false, false, false], [true, false, true], [false, true, true], [true, true, false]];
