//! Boolean formulas over constraints. Each part is tied to a literal, from the top down, so that
//! a part whose truth is known is posted as a plain constraint.

use plc_engine::machine::Machine;
use plc_solver::constraints::boolean::{Literal, post_or, post_xor};
use plc_solver::constraints::linear::{Linear, Relation};
use plc_solver::constraints::member;
use plc_solver::number::Int;
use plc_solver::set::Set;
use plc_term::Term;
use smallvec::{SmallVec, smallvec};

use super::comparison::{Comparison, post_linear};
use super::expression::unmarked;
use super::operands::{self, Walk};
use super::{domains, globals};
use crate::fd::store::{Attempt, FD};

pub fn post(m: &mut Machine, formula: Term) -> Attempt {
    let walk = Walk::new(formula, atom!("clpfd_reifiable_expression"));
    let mut formulas = Formulas { m, walk, pending: smallvec![(formula, Literal::TRUE)] };
    while let Some((formula, literal)) = formulas.pending.pop() {
        let older = formulas.pending.len();
        formulas.tie(formula, literal)?;
        formulas.pending[older..].reverse();
    }
    Ok(())
}

/// A formula, or its negation.
#[derive(Clone, Copy)]
struct Signed {
    formula: Term,
    positive: bool,
}

/// `formula` as the disjunction of two others, or as the negation of that.
fn as_disjunction(formula: Term) -> Option<(bool, [Signed; 2])> {
    let compound = formula.as_compound().filter(|it| it.arity() == 2)?;
    let (positive, signs) = match compound.name() {
        atom!("#\\/") => (true, [true, true]),
        atom!("#/\\") => (false, [false, false]),
        atom!("#==>") => (true, [false, true]),
        atom!("#<==") => (true, [true, false]),
        _ => return None,
    };
    Some((positive, [0, 1].map(|i| Signed { formula: compound.arg(i), positive: signs[i] })))
}

fn is_atomic(formula: Term) -> bool {
    formula.deref().is_var()
        || matches!(formula.as_int(), Some(0 | 1))
        || unmarked(formula).is_some()
}

fn signed(literal: Literal, positive: bool) -> Literal {
    if positive { literal } else { !literal }
}

struct Formulas<'m> {
    m: &'m mut Machine,
    walk: Walk,
    /// Formulas, and the literals that they have yet to be tied to.
    pending: SmallVec<[(Term, Literal); 4]>,
}

impl Formulas<'_> {
    fn without_negations(&mut self, mut part: Signed) -> Attempt<Signed> {
        loop {
            self.walk.step(self.m)?;
            let Some([formula]) = part.formula.as_structure(atom!("#\\")) else { return Ok(part) };
            part = Signed { formula, positive: !part.positive };
        }
    }

    /// A literal that holds exactly if the formula does.
    fn literal(&mut self, formula: Term) -> Attempt<Literal> {
        let Signed { formula, positive } =
            self.without_negations(Signed { formula, positive: true })?;
        if !is_atomic(formula) {
            let literal = Literal::fresh(&mut self.m.services[&FD].space);
            self.pending.push((formula, literal));
            return Ok(signed(literal, positive));
        }
        let operand = unmarked(formula).unwrap_or(formula);
        operands::restrict(self.m, operand, &Set::range(Int::ZERO, Int::ONE))?;
        Ok(match operand.as_int() {
            Some(value) => signed(Literal::TRUE, (value == 1) == positive),
            None => Literal { var: operands::var(self.m, operand)?, positive },
        })
    }

    fn tie(&mut self, formula: Term, literal: Literal) -> Attempt {
        let Signed { formula, positive } =
            self.without_negations(Signed { formula, positive: true })?;
        let literal = signed(literal, positive);
        if let Some(comparison) = Comparison::of(formula) {
            comparison.post(self.m, literal)
        } else if is_atomic(formula) {
            let own = self.literal(formula)?;
            self.equate(own, literal)
        } else if let Some((positive, options)) = as_disjunction(formula) {
            self.tie_disjunction(options, signed(literal, positive))
        } else if let Some(sides) = formula.as_structure(atom!("#<==>")) {
            self.tie_equivalence(sides, literal)
        } else if let Some(sides) = formula.as_structure(atom!("#\\")) {
            self.tie_equivalence(sides, !literal)
        } else if let Some([x, domain]) = formula.as_structure(atom!("in")) {
            let values = domains::parse(self.m, domain)?;
            self.tie_membership(x, values, literal)
        } else if let Some([x, set]) = formula.as_structure(atom!("in_set")) {
            let values = domains::parse_fdset(self.m, set)?;
            self.tie_membership(x, values.ok_or(plc_solver::kernel::Failure)?, literal)
        } else if let Some([tuples, relation]) = formula.as_structure(atom!("tuples_in")) {
            let spelled_out = globals::tuples_as_formula(self.m, tuples, relation)?;
            self.pending.push((spelled_out, literal));
            Ok(())
        } else {
            Err(self.m.domain_error(atom!("clpfd_reifiable_expression"), formula).into())
        }
    }

    fn equate(&mut self, a: Literal, b: Literal) -> Attempt {
        let (sign, total) = if a.positive == b.positive { (-1, 0) } else { (1, 1) };
        let linear = Linear::new(&[(1, a.var), (sign, b.var)], Relation::Equal, total);
        post_linear(self.m, linear, Literal::TRUE)
    }

    fn tie_membership(&mut self, x: Term, values: Set, literal: Literal) -> Attempt {
        match literal.truth(&self.m.services[&FD].space) {
            Some(true) => operands::restrict(self.m, x, &values),
            Some(false) => operands::restrict(self.m, x, &values.complement()),
            None => {
                let x = operands::counted_var(self.m, x)?;
                member::post(&mut self.m.services[&FD].space, x, values, literal);
                Ok(())
            }
        }
    }

    /// Nested disjunctions become one.
    fn tie_disjunction(&mut self, [first, second]: [Signed; 2], result: Literal) -> Attempt {
        let is_false = result.truth(&self.m.services[&FD].space) == Some(false);
        let (mut parts, mut options) = (vec![second, first], Vec::new());
        while let Some(part) = parts.pop() {
            let Signed { formula, positive } = self.without_negations(part)?;
            match as_disjunction(formula) {
                Some((sign, [first, second])) if sign == positive => parts.extend([second, first]),
                _ if is_false => self.pending.push((formula, signed(Literal::FALSE, positive))),
                _ => options.push(signed(self.literal(formula)?, positive)),
            }
        }
        if !is_false {
            let space = &mut self.m.services[&FD].space;
            options.iter().chain([&result]).for_each(|literal| space.add_degree(literal.var, 1));
            post_or(space, options, result);
        }
        Ok(())
    }

    fn tie_equivalence(&mut self, [left, right]: [Term; 2], result: Literal) -> Attempt {
        let Some(same) = result.truth(&self.m.services[&FD].space) else {
            let (a, b) = (self.literal(left)?, self.literal(right)?);
            let space = &mut self.m.services[&FD].space;
            [a, b, result].iter().for_each(|literal| space.add_degree(literal.var, 1));
            post_xor(space, a, b, !result);
            return Ok(());
        };
        // One literal serves both sides: the one that is there already, if there is one.
        let bare = self.without_negations(Signed { formula: right, positive: true })?.formula;
        let (source, other) = if is_atomic(bare) { (right, left) } else { (left, right) };
        let shared = self.literal(source)?;
        self.pending.push((other, signed(shared, same)));
        Ok(())
    }
}
