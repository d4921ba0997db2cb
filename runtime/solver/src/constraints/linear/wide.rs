//! Linear constraints over infinite domains or big integers, in exact arithmetic. The propagator
//! hands over to a fast one as soon as everything fits machine integers.

use smallvec::SmallVec;

use super::{Linear, Relation};
use crate::constraints::boolean::Literal;
use crate::constraints::equal::equate_exactly;
use crate::kernel::{
    Bound, Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, require,
};
use crate::number::{Int, Number};

pub fn post(space: &mut Space, linear: Linear, literal: Literal) {
    let vars: SmallVec<[_; 4]> = linear.terms.iter().map(|&(_, x)| x).collect();
    let id = space.post(Priority::Costly, Wide { linear, literal });
    space.watch_all(id, &vars, Events::ANY);
    space.watch(id, literal.var, Events::FIXED);
}

/// One pass of pruning for a normalized constraint.
pub fn enforce(linear: &Linear, space: &mut Space) -> Fallible {
    match (linear.relation, linear.terms.as_slice()) {
        (Relation::Unequal, _) => Ok(()),
        (Relation::AtMost, _) => limit(linear, &Int::ONE, space),
        (Relation::Equal, [(a @ Int::Small(1 | -1), x), (b @ Int::Small(1 | -1), y)])
            if space.may_have_holes(*x) || space.may_have_holes(*y) =>
        {
            equate_exactly(space, *x, *y, &linear.constant.times(a), a == b)
        }
        (Relation::Equal, [(a @ Int::Small(1 | -1), x), (b @ Int::Small(1 | -1), y)]) => {
            for (a, x, b, y) in [(a, *x, b, *y), (b, *y, a, *x)] {
                let (c, (min, max)) = (linear.constant.times(a), Int::bounds(space, y));
                match a == b {
                    true => Int::confine(space, x, &c.minus(&max), &c.minus(&min))?,
                    false => Int::confine(space, x, &c.plus(&min), &c.plus(&max))?,
                }
            }
            Ok(())
        }
        (Relation::Equal, _) => {
            limit(linear, &Int::ONE, space)?;
            limit(linear, &Int::Small(-1), space)
        }
    }
}

/// The least value of each term after multiplying by `sign`.
fn least_terms(linear: &Linear, sign: &Int, space: &Space) -> SmallVec<[Int; 4]> {
    let least = linear.terms.iter().map(|(a, x)| {
        let (a, (min, max)) = (a.times(sign), Int::bounds(space, *x));
        a.times(if a.is_negative() { &max } else { &min })
    });
    least.collect()
}

fn total<'a>(terms: impl IntoIterator<Item = &'a Int>) -> Int {
    terms.into_iter().fold(Int::ZERO, |total, term| total.plus(term))
}

/// Enforces `sign * sum <= sign * constant`.
fn limit(linear: &Linear, sign: &Int, space: &mut Space) -> Fallible {
    let least = least_terms(linear, sign, space);
    let unbounded = least.iter().filter(|term| !term.is_finite()).count();
    let room = linear.constant.times(sign).minus(&total(least.iter().filter(|t| t.is_finite())));
    require(unbounded > 0 || !room.is_negative())?;
    for ((a, x), least) in linear.terms.iter().zip(&least) {
        let most = match unbounded {
            0 => room.plus(least),
            1 if !least.is_finite() => room.clone(),
            _ => continue,
        };
        let a = a.times(sign);
        match a.is_negative() {
            true => Int::confine(space, *x, &most.ceil_div(&a), &Int::Sup)?,
            false => Int::confine(space, *x, &Int::Inf, &most.floor_div(&a))?,
        }
    }
    Ok(())
}

/// Whether the bounds decide a normalized constraint.
pub fn truth(linear: &Linear, space: &Space) -> Option<bool> {
    let least = total(&least_terms(linear, &Int::ONE, space));
    let greatest = total(&least_terms(linear, &Int::Small(-1), space)).negated();
    let constant = &linear.constant;
    match linear.relation {
        _ if least > *constant => Some(linear.relation == Relation::Unequal),
        Relation::AtMost => (greatest <= *constant).then_some(true),
        relation => (greatest < *constant).then_some(relation == Relation::Unequal),
    }
}

struct Wide {
    linear: Linear,
    literal: Literal,
}

impl Propagator for Wide {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let mut linear = self.linear.clone();
        if let Some(truth) = linear.normalize(space).or_else(|| truth(&linear, space)) {
            return self.literal.conclude(space, truth);
        }
        let holds = self.literal.truth(space);
        let is_unary = linear.terms.len() == 1;
        if linear.fits_words(space)
            || (is_unary && (holds.is_some() || linear.relation != Relation::AtMost))
        {
            return linear.post_normalized(space, self.literal).map(|()| Status::Entailed);
        }
        match holds {
            Some(true) => enforce(&linear, space)?,
            Some(false) => enforce(&linear.negated(), space)?,
            None => {}
        }
        Ok(Status::Unsure)
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        self.linear.clone().describe(space, self.literal, goals);
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        self.linear.clone().post(space, self.literal).map(|()| Status::Entailed)
    }
}
