//! Linear constraints, plain and reified: one normal form, and the choice of a propagator for it.

mod binary;
mod condition;
mod differ;
mod sum;
mod ternary;
mod value;
mod wide;

use smallvec::SmallVec;

use super::boolean::Literal;
use super::member;
use crate::kernel::{Bound, Expr, Fallible, LIMIT, Space, Var};
use crate::number::{Int, Number};
use crate::set::Set;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    AtMost,
}

impl Relation {
    pub fn holds<N: Ord>(self, left: &N, right: &N) -> bool {
        match self {
            Relation::Equal => left == right,
            Relation::Unequal => left != right,
            Relation::AtMost => left <= right,
        }
    }
}

pub type Terms = SmallVec<[(Int, Var); 4]>;

/// The sum of `terms`, each a coefficient and a variable, stands in `relation` to `constant`.
#[derive(Clone)]
pub struct Linear {
    pub terms: Terms,
    pub relation: Relation,
    pub constant: Int,
}

impl Linear {
    pub fn new(terms: &[(i64, Var)], relation: Relation, constant: i64) -> Linear {
        let terms = terms.iter().map(|&(a, x)| (a.into(), x)).collect();
        Linear { terms, relation, constant: constant.into() }
    }

    /// The opposite constraint.
    pub fn negated(mut self) -> Linear {
        match self.relation {
            Relation::Equal => self.relation = Relation::Unequal,
            Relation::Unequal => self.relation = Relation::Equal,
            Relation::AtMost => {
                self.change_signs();
                self.constant = self.constant.offset(-1);
            }
        }
        self
    }

    pub fn change_signs(&mut self) {
        self.terms.iter_mut().for_each(|(a, _)| *a = a.negated());
        self.constant = self.constant.negated();
    }

    /// Leaves each unfixed variable once, with coefficients that have no common factor.
    /// Returns the truth of the constraint if that alone decides it.
    pub fn normalize(&mut self, space: &Space) -> Option<bool> {
        let Linear { terms, constant, relation } = self;
        terms.retain(|(a, x)| {
            *x = space.representative(*x);
            let value = space.exact_value(*x);
            value.map(|value| *constant = constant.minus(&a.times(&value))).is_none()
        });
        terms.sort_unstable_by_key(|&(_, x)| x);
        terms.dedup_by(|(a, x), (total, y)| {
            if x == y {
                *total = total.plus(a);
            }
            x == y
        });
        terms.retain(|(a, _)| *a != Int::ZERO);
        if terms.is_empty() {
            return Some(relation.holds(&Int::ZERO, constant));
        }
        if terms.iter().any(|(a, _)| matches!(a, Int::Small(1 | -1))) {
            return None;
        }
        let factor = terms.iter().fold(Int::ZERO, |factor, (a, _)| factor.gcd(a));
        if *relation != Relation::AtMost && constant.modulo(&factor) != Int::ZERO {
            return Some(*relation == Relation::Unequal);
        }
        terms.iter_mut().for_each(|(a, _)| *a = a.floor_div(&factor));
        *constant = constant.floor_div(&factor);
        None
    }

    /// Whether no sum that a propagator forms can overflow, now or after any narrowing.
    fn fits_words(&self, space: &Space) -> bool {
        let magnitude = |n: &Int| n.saturated().saturating_abs();
        let total = self.terms.iter().fold(magnitude(&self.constant), |total, (a, x)| {
            let largest = space.min(*x).abs().max(space.max(*x).abs()).max(1);
            total.saturating_add(magnitude(a).saturating_mul(largest))
        });
        total < LIMIT
    }

    /// Posts that `literal` holds exactly if this constraint does.
    pub fn post(mut self, space: &mut Space, literal: Literal) -> Fallible {
        if let Some(truth) = self.normalize(space) {
            return literal.set(space, truth);
        }
        self.post_normalized(space, literal)
    }

    pub fn post_normalized(mut self, space: &mut Space, literal: Literal) -> Fallible {
        let literal = match literal.truth(space) {
            Some(true) => Literal::TRUE,
            Some(false) => return self.negated().post_normalized(space, Literal::TRUE),
            None => literal,
        };
        if self.terms.len() == 1 {
            return self.post_unary(space, literal);
        }
        // Most often a new variable is being defined, and one pass gives it bounds.
        if literal == Literal::TRUE && !self.fits_words(space) {
            wide::enforce(&self, space)?;
            if let Some(truth) = self.normalize(space) {
                return literal.set(space, truth);
            }
            if self.terms.len() == 1 {
                return self.post_unary(space, literal);
            }
        }
        if self.fits_words(space) {
            self.post_narrow(space, literal);
        } else {
            wide::post(space, self, literal);
        }
        Ok(())
    }

    fn post_unary(self, space: &mut Space, literal: Literal) -> Fallible {
        let (sign, x) = self.terms[0].clone();
        let value = self.constant.times(&sign);
        let literal = if self.relation == Relation::Unequal { !literal } else { literal };
        let (min, max) = match self.relation {
            Relation::AtMost if sign.is_negative() => (value, Int::Sup),
            Relation::AtMost => (Int::Inf, value),
            _ => (value.clone(), value),
        };
        match (literal.truth(space), min.as_narrow()) {
            (Some(true), _) => return Int::confine(space, x, &min, &max),
            (Some(false), _) => return Int::exclude(space, x, &min, &max),
            (None, Some(value)) if min == max => return value::post(space, x, value, literal),
            _ if self.fits_words(space) => self.post_narrow(space, literal),
            _ if self.relation == Relation::AtMost => wide::post(space, self, literal),
            _ => member::post(space, x, Set::range(min, max), literal),
        }
        Ok(())
    }

    fn post_narrow(&self, space: &mut Space, literal: Literal) {
        use Relation::{AtMost, Equal, Unequal};
        let terms: SmallVec<[(i64, Var); 4]> =
            self.terms.iter().map(|(a, x)| (a.saturated(), *x)).collect();
        let c = self.constant.saturated();
        let is_plain = literal == Literal::TRUE;
        let equality = if self.relation == Unequal { !literal } else { literal };
        match (terms.as_slice(), self.relation) {
            (&[(1, x)], AtMost) => binary::post_at_most(space, x, Var::ONE, c - 1, literal),
            (&[(-1, y)], AtMost) => binary::post_at_most(space, Var::ONE, y, c + 1, literal),
            (&[(1, x), (-1, y)] | &[(-1, y), (1, x)], relation) => match relation {
                AtMost => binary::post_at_most(space, x, y, c, literal),
                Unequal if is_plain => differ::post(space, x, y, c),
                Equal | Unequal => binary::post_equal(space, x, y, c, equality),
            },
            (&[(a, _), (b, _), (d, _)], Equal) if is_plain && [a, b, d].map(i64::abs) == [1; 3] => {
                ternary::post(space, [terms[0], terms[1], terms[2]], c);
            }
            (_, AtMost) => sum::post_at_most(space, &terms, c, literal),
            (_, Equal | Unequal) => sum::post_equal(space, &terms, c, equality),
        }
    }

    /// Adds the goal for this constraint tied to `literal`, unless nothing is left of it.
    fn describe(mut self, space: &Space, literal: Literal, goals: &mut Vec<Expr>) {
        if self.normalize(space).or_else(|| wide::truth(&self, space)).is_none() {
            goals.push(literal.describe(space, |holds| match holds {
                true => self.written(),
                false => self.negated().written(),
            }));
        }
    }

    /// The constraint as one would write it, with no negative coefficient.
    fn written(mut self) -> Expr {
        let count = |linear: &Linear| linear.terms.iter().filter(|(a, _)| a.is_positive()).count();
        let (positive, negative) = (count(&self), self.terms.len() - count(&self));
        let is_balanced = positive == negative && self.constant == Int::ZERO;
        let swap = match self.relation {
            _ if positive == 0 || negative == 0 => positive == 0,
            Relation::AtMost => is_balanced,
            _ if is_balanced && self.terms.iter().all(|(a, _)| a.magnitude() == Int::ONE) => {
                self.terms[0].0.is_negative()
            }
            Relation::Equal if is_balanced => self.terms.iter().any(|(a, _)| *a == Int::ONE),
            Relation::Equal => (positive, self.constant.is_negative()) < (negative, true),
            Relation::Unequal => (positive, self.constant.is_negative()) > (negative, false),
        };
        if swap {
            self.change_signs();
        }
        let side = |sign: i64| -> Vec<Expr> {
            let terms = self.terms.iter().map(|(a, x)| (a.times(&sign.into()), *x));
            (terms.filter(|(a, _)| a.is_positive()))
                .map(|(a, x)| if a == Int::ONE { x.into() } else { Expr::binary("*", a, x) })
                .collect()
        };
        let (mut left, mut right) = (side(1), side(-1));
        if self.relation == Relation::Equal && !right.is_empty() && self.constant.is_negative() {
            left.push(self.constant.negated().into());
        } else if right.is_empty() || self.constant != Int::ZERO {
            right.push(self.constant.into());
        }
        let name = match self.relation {
            Relation::Equal => "#=",
            Relation::Unequal => "#\\=",
            Relation::AtMost if swap => "#>=",
            Relation::AtMost => "#=<",
        };
        Expr::binary(name, Expr::Chain("+", left), Expr::Chain("+", right))
    }
}
