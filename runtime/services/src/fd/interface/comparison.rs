//! The six arithmetic comparisons, plain and reified.

use plc_engine::machine::Machine;
use plc_solver::constraints::boolean::{Literal, post_or};
use plc_solver::constraints::linear::{Linear, Relation};
use plc_solver::number::{Int, Number};
use plc_term::{Compound, Term};

use super::expression::Reader;
use crate::fd::store::{Attempt, FD, Stop};

/// `left - right` stands in `relation` to `constant`.
#[derive(Clone, Copy)]
pub struct Comparison {
    left: Term,
    right: Term,
    relation: Relation,
    constant: i64,
}

impl Comparison {
    pub fn of(goal: Term) -> Option<Comparison> {
        let goal = goal.as_compound().filter(|goal| goal.arity() == 2)?;
        let (a, b) = (goal.arg(0), goal.arg(1));
        let (left, right, relation, constant) = match goal.name() {
            atom!("#=") => (a, b, Relation::Equal, 0),
            atom!("#\\=") => (a, b, Relation::Unequal, 0),
            atom!("#=<") => (a, b, Relation::AtMost, 0),
            atom!("#<") => (a, b, Relation::AtMost, -1),
            atom!("#>=") => (b, a, Relation::AtMost, 0),
            atom!("#>") => (b, a, Relation::AtMost, -1),
            _ => return None,
        };
        Some(Comparison { left, right, relation, constant })
    }

    /// Posts that `literal` holds exactly if both sides have values that compare as they should.
    pub fn post(self, m: &mut Machine, literal: Literal) -> Attempt {
        let must_hold = literal.truth(&m.services[&FD].space) == Some(true);
        if must_hold && let Some((inner, distance)) = self.excluded_distance() {
            return exclude_distance(m, inner, distance);
        }
        let mut reader = Reader::new(m, !must_hold);
        let is_definition = must_hold && self.relation == Relation::Equal;
        // A variable that is being defined comes after its definition, in residual goals too.
        let (first, second) = match is_definition && self.left.is_var() {
            true => (self.right, self.left),
            false => (self.left, self.right),
        };
        let left = match reader.read(first, is_definition.then_some(second)) {
            // If both sides are bad, SWI-Prolog complains of the greater.
            Err(error @ Stop::Exception(_)) if self.relation == Relation::AtMost => {
                let other = reader.read(second, None).err();
                return Err(other.filter(|it| matches!(it, Stop::Exception(_))).unwrap_or(error));
            }
            left => left?,
        };
        let right = reader.read(second, is_definition.then_some(first))?;
        let difference = reader.subtract(left, right);
        let mut linear = reader.take(difference, self.relation);
        linear.constant = linear.constant.offset(self.constant);
        let Some(mut conditions) = reader.into_conditions().filter(|all| !all.is_empty()) else {
            return post_linear(m, linear, literal);
        };
        let holds = Literal::fresh(&mut m.services[&FD].space);
        conditions.push(holds);
        post_or(
            &mut m.services[&FD].space,
            conditions.into_iter().map(|it| !it).collect(),
            !literal,
        );
        post_linear(m, linear, holds)
    }

    /// The `E` and `N` of `abs(E) #\= N`.
    fn excluded_distance(self) -> Option<(Term, i64)> {
        let parts = |a: Term, b| Some((a.as_structure::<1>(atom!("abs"))?[0], small_value(b, 8)?));
        let found = parts(self.left, self.right).or_else(|| parts(self.right, self.left));
        found.filter(|&(_, distance)| self.relation == Relation::Unequal && distance >= 0)
    }
}

/// Two disequations do, and need no variable for the distance.
fn exclude_distance(m: &mut Machine, inner: Term, distance: i64) -> Attempt {
    let mut reader = Reader::new(m, false);
    let sum = reader.read(inner, None)?;
    let mut above = reader.take(sum, Relation::Unequal);
    let below = Linear { constant: above.constant.offset(-distance), ..above.clone() };
    above.constant = above.constant.offset(distance);
    below.post(&mut m.services[&FD].space, Literal::TRUE)?;
    post_linear(m, above, Literal::TRUE)
}

/// Decides a goal that is plain arithmetic on small integers, without touching the store.
#[inline]
pub fn solve_directly(m: &mut Machine, goal: Term) -> Option<bool> {
    let Comparison { left, right, relation, constant } = Comparison::of(goal)?;
    let (variable, value) = match (small_value(left, 8), small_value(right, 8)) {
        (Some(a), Some(b)) => return Some(relation.holds(&a, &b.checked_add(constant)?)),
        (None, Some(value)) => (left, value),
        (Some(value), None) => (right, value),
        (None, None) => return None,
    };
    (relation == Relation::Equal && variable.is_var()).then(|| {
        let value = m.heap.integer(value);
        m.unify(variable, value)
    })
}

fn small_value(term: Term, depth: u32) -> Option<i64> {
    let Some(compound) = Compound::of(term).filter(|it| it.arity() == 2 && depth > 0) else {
        return term.as_int();
    };
    let operation = match compound.name() {
        atom!("+") => i64::checked_add,
        atom!("-") => i64::checked_sub,
        atom!("*") => i64::checked_mul,
        _ => return None,
    };
    operation(small_value(compound.arg(0), depth - 1)?, small_value(compound.arg(1), depth - 1)?)
}

/// Posts a linear constraint that the program has stated. `X #= Y` unifies, as in SWI-Prolog.
pub fn post_linear(m: &mut Machine, mut linear: Linear, literal: Literal) -> Attempt {
    let space = &mut m.services[&FD].space;
    if let Some(truth) = linear.normalize(space) {
        return Ok(literal.set(space, truth)?);
    }
    let truth = literal.truth(space);
    if let [(a, x), (b, y)] = linear.terms.as_slice()
        && (linear.relation, truth) == (Relation::Equal, Some(true))
        && (a.plus(b), &linear.constant) == (Int::ZERO, &Int::ZERO)
        && let (Some(x), Some(y)) = (m.services[&FD].term(*x), m.services[&FD].term(*y))
    {
        return if m.unify(x, y) { Ok(()) } else { Err(Stop::Failure) };
    }
    let space = &mut m.services[&FD].space;
    if truth.is_none() {
        space.add_degree(literal.var, 1);
    }
    if truth.is_none() || linear.terms.len() > 1 {
        linear.terms.iter().for_each(|&(_, x)| space.add_degree(x, 1));
    }
    Ok(linear.post_normalized(space, literal)?)
}
