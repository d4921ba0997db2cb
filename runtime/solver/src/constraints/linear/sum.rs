//! Linear constraints of any length over machine integers, on bounds. An equation with two
//! variables left, whose coefficients are equally large, is enforced on every value.

use super::condition::{self, Condition};
use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::constraints::equal::equate;
use crate::kernel::{
    Events, Fallible, Priority, Propagation, Space, Status, TrailedWord, Var, require,
};

/// Shorter sums are not worth keeping their fixed terms apart.
const LONG: usize = 8;

pub fn post_at_most(space: &mut Space, terms: &[(i64, Var)], c: i64, literal: Literal) {
    let sum = Sum::new(space, terms, c);
    let id = condition::post(space, Priority::Linear, AtMost(sum), literal);
    for &(a, x) in terms {
        let rising = if a > 0 { Events::MIN } else { Events::MAX };
        space.watch(id, x, if literal == Literal::TRUE { rising } else { Events::BOUNDS });
    }
}

pub fn post_equal(space: &mut Space, terms: &[(i64, Var)], c: i64, literal: Literal) {
    let (events, sees_holes) = match literal.truth(space) {
        Some(true) => (Events::BOUNDS, false),
        Some(false) => (Events::FIXED, false),
        None => (Events::ANY, true),
    };
    let sees_holes = space.new_word(sees_holes.into());
    let equal = Equal { sum: Sum::new(space, terms, c), sees_holes };
    let id = condition::post(space, Priority::Linear, equal, literal);
    terms.iter().for_each(|&(_, x)| space.watch(id, x, events));
}

struct Sum {
    /// The terms after the first `open` are fixed. They are only ever swapped within the open
    /// part, so restoring `open` restores the sum.
    terms: Box<[(i64, Var)]>,
    constant: i64,
    open: TrailedWord,
    /// The constant less the terms that are not open.
    rest: TrailedWord,
}

/// What one pass over the terms finds.
struct Survey {
    /// How far the sum can rise from its least value before it passes the constant.
    rise: i64,
    /// How far it can fall from its greatest.
    fall: i64,
    /// The range of the term that varies most.
    widest: i64,
    unfixed: usize,
    open: usize,
}

impl Sum {
    fn new(space: &mut Space, terms: &[(i64, Var)], constant: i64) -> Sum {
        let (open, rest) = (space.new_word(terms.len() as u64), space.new_word(constant as u64));
        Sum { terms: terms.into(), constant, open, rest }
    }

    #[inline]
    fn survey(&mut self, space: &mut Space) -> Survey {
        let (open, rest) = match self.terms.len() {
            length @ ..LONG => (length, self.constant),
            _ => self.set_fixed_terms_aside(space),
        };
        let (mut least, mut greatest, mut widest, mut unfixed) = (0, 0, 0, 0);
        for &(a, x) in &self.terms[..open] {
            let domain = space.domain(x);
            let (p, q) = (a * domain.min, a * domain.max);
            let (low, high) = (p.min(q), p.max(q));
            least += low;
            greatest += high;
            widest = widest.max(high - low);
            unfixed += usize::from(p != q);
        }
        Survey { rise: rest - least, fall: greatest - rest, widest, unfixed, open }
    }

    fn set_fixed_terms_aside(&mut self, space: &mut Space) -> (usize, i64) {
        let (mut open, mut rest) = (space.get(self.open) as usize, space.get(self.rest) as i64);
        for place in (0..open).rev() {
            let (a, x) = self.terms[place];
            if let Some(value) = space.value(x) {
                rest -= a * value;
                open -= 1;
                self.terms.swap(place, open);
            }
        }
        space.put(self.open, open as u64);
        space.put(self.rest, rest as u64);
        (open, rest)
    }

    /// Keeps each term within `rise` of its least value and `fall` of its greatest.
    #[inline]
    fn limit(&self, space: &mut Space, open: usize, rise: i64, fall: i64) -> Fallible {
        let slack = rise.min(fall);
        for &(a, x) in &self.terms[..open] {
            let (min, max) = (space.min(x), space.max(x));
            if a.abs() * (max - min) > slack {
                let (up, down) = if a > 0 { (rise, fall) } else { (fall, rise) };
                let steps = |room: i64| if a.abs() == 1 { room } else { room / a.abs() };
                space.clamp(x, max - steps(down), min + steps(up))?;
            }
        }
        Ok(())
    }

    /// The `N` terms that are not fixed, and what they must add up to.
    #[inline]
    fn unfixed<const N: usize>(&self, space: &Space, survey: &Survey) -> ([(i64, Var); N], i64) {
        let (mut found, mut count, mut total) = ([(0, Var::ONE); N], 0, survey.rise);
        for &(a, x) in &self.terms[..survey.open] {
            let domain = space.domain(x);
            if !domain.is_fixed() {
                found[count] = (a, x);
                count += 1;
                total += (a * domain.min).min(a * domain.max);
            }
        }
        (found, total)
    }

    /// The one unfixed variable and the value that makes the sum equal, if it has that value.
    fn last_value(&self, space: &Space, survey: &Survey) -> Option<(Var, i64)> {
        let ([(a, x)], total) = self.unfixed(space, survey);
        (total % a == 0 && space.contains(x, total / a)).then_some((x, total / a))
    }
}

struct AtMost(Sum);

impl Condition for AtMost {
    fn truth(&mut self, space: &mut Space) -> Option<bool> {
        let Survey { rise, fall, .. } = self.0.survey(space);
        (rise < 0 || fall <= 0).then_some(fall <= 0)
    }

    fn enforce(&mut self, space: &mut Space) -> Propagation {
        let Survey { rise, fall, widest, open, .. } = self.0.survey(space);
        require(rise >= 0)?;
        if widest > rise {
            self.0.limit(space, open, rise, widest)?;
        }
        Ok(if fall <= 0 { Status::Entailed } else { Status::Stable })
    }

    fn forbid(&mut self, space: &mut Space) -> Propagation {
        let Survey { rise, fall, widest, open, .. } = self.0.survey(space);
        require(fall > 0)?;
        if widest >= fall {
            self.0.limit(space, open, widest, fall - 1)?;
        }
        Ok(if rise < 0 { Status::Entailed } else { Status::Stable })
    }

    fn linear(&self) -> Linear {
        Linear::new(&self.0.terms, Relation::AtMost, self.0.constant)
    }
}

struct Equal {
    sum: Sum,
    /// Whether any change to an unfixed variable wakes the propagator.
    sees_holes: TrailedWord,
}

impl Equal {
    /// Enforces `a * x + b * y = total`, where `a` and `b` are equally large.
    fn equate_pair(&self, space: &mut Space, pair: [(i64, Var); 2], total: i64) -> Fallible {
        let [(a, x), (b, y)] = pair;
        let c = if a.abs() == 1 { total * a } else { total / a };
        require(c * a == total)?;
        if a == b {
            equate::<true>(space, x, y, c)?
        } else {
            equate::<false>(space, x, y, c)?
        }
        if space.get(self.sees_holes) == 0 && !space.domain(x).is_fixed() {
            space.put(self.sees_holes, 1);
            space.watch_all(space.running(), &[x, y], Events::ANY);
        }
        Ok(())
    }
}

impl Condition for Equal {
    fn truth(&mut self, space: &mut Space) -> Option<bool> {
        let survey = self.sum.survey(space);
        match survey.unfixed {
            _ if survey.rise < 0 || survey.fall < 0 => Some(false),
            0 => Some(true),
            1 if self.sum.last_value(space, &survey).is_none() => Some(false),
            _ => None,
        }
    }

    fn enforce(&mut self, space: &mut Space) -> Propagation {
        let survey = self.sum.survey(space);
        let Survey { rise, fall, widest, open, .. } = survey;
        require((rise | fall) >= 0)?;
        if survey.unfixed == 2 {
            let (pair, total) = self.sum.unfixed::<2>(space, &survey);
            if pair[0].0.abs() == pair[1].0.abs() {
                return self.equate_pair(space, pair, total).map(|()| Status::Stable);
            }
        }
        if widest <= rise.min(fall) {
            return Ok(Status::Stable);
        }
        self.sum.limit(space, open, rise, fall).map(|()| Status::Unsure)
    }

    fn forbid(&mut self, space: &mut Space) -> Propagation {
        let survey = self.sum.survey(space);
        match survey.unfixed {
            _ if survey.rise < 0 || survey.fall < 0 => {}
            0 => require(false)?,
            1 => {
                if let Some((x, value)) = self.sum.last_value(space, &survey) {
                    space.remove(x, value)?;
                }
            }
            _ => return Ok(Status::Stable),
        }
        Ok(Status::Entailed)
    }

    fn linear(&self) -> Linear {
        Linear::new(&self.sum.terms, Relation::Equal, self.sum.constant)
    }
}
