//! Truth values, and the connectives: disjunction and exclusive or, from which the rest follow.

use std::ops::Not;

use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
};

/// A variable in `0..1`, or its negation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Literal {
    pub var: Var,
    pub positive: bool,
}

impl Literal {
    pub const TRUE: Literal = Literal { var: Var::ONE, positive: true };
    pub const FALSE: Literal = Literal { var: Var::ONE, positive: false };

    pub fn fresh(space: &mut Space) -> Literal {
        Literal { var: space.new_var(0, 1), positive: true }
    }

    #[inline]
    pub fn truth(self, space: &Space) -> Option<bool> {
        space.value(self.var).map(|value| (value == 1) == self.positive)
    }

    #[inline]
    pub fn set(self, space: &mut Space, truth: bool) -> Fallible {
        space.assign(self.var, i64::from(truth == self.positive))
    }

    /// Sets the literal, for a propagator that then has nothing left to do.
    #[inline]
    pub fn conclude(self, space: &mut Space, truth: bool) -> Propagation {
        self.set(space, truth).map(|()| Status::Entailed)
    }

    /// The goal that ties this literal to a condition, given how to write that and its negation.
    pub fn describe(self, space: &Space, condition: impl FnOnce(bool) -> Expr) -> Expr {
        match self.truth(space) {
            Some(truth) => condition(truth),
            None => Expr::binary("#<==>", condition(self.positive), self.var),
        }
    }
}

impl Not for Literal {
    type Output = Literal;

    #[inline]
    fn not(self) -> Literal {
        Literal { positive: !self.positive, ..self }
    }
}

impl From<Literal> for Expr {
    fn from(literal: Literal) -> Expr {
        if literal.positive { literal.var.into() } else { Expr::unary("#\\", literal.var) }
    }
}

/// `result` holds exactly if one of `options` does.
pub fn post_or(space: &mut Space, options: Vec<Literal>, result: Literal) {
    let vars: Vec<Var> = options.iter().chain([&result]).map(|literal| literal.var).collect();
    let id = space.post(Priority::Constant, Or { options, result });
    space.watch_all(id, &vars, Events::FIXED);
}

struct Or {
    options: Vec<Literal>,
    result: Literal,
}

impl Propagator for Or {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let (mut open, mut last) = (0, self.result);
        for &option in &self.options {
            match option.truth(space) {
                Some(true) => return self.result.conclude(space, true),
                Some(false) => {}
                None => (open, last) = (open + 1, option),
            }
        }
        match (self.result.truth(space), open) {
            (_, 0) => self.result.conclude(space, false),
            (Some(true), 1) => last.conclude(space, true),
            (Some(false), _) => {
                self.options.iter().try_for_each(|option| option.set(space, false))?;
                Ok(Status::Entailed)
            }
            _ => Ok(Status::Stable),
        }
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        let open = || self.options.iter().filter(|option| option.truth(space).is_none());
        let pair = open().next().zip(open().nth(1)).filter(|_| open().count() == 2);
        let implication = pair.filter(|(premise, _)| !premise.positive);
        goals.push(self.result.describe(space, |holds| match (holds, implication) {
            (true, Some((&premise, &conclusion))) => Expr::binary("#==>", !premise, conclusion),
            (true, None) => Expr::Chain("#\\/", open().map(|&option| option.into()).collect()),
            (false, _) => Expr::Chain("#/\\", open().map(|&option| (!option).into()).collect()),
        }));
    }
}

/// `result` holds exactly if `a` and `b` differ.
pub fn post_xor(space: &mut Space, a: Literal, b: Literal, result: Literal) {
    let id = space.post(Priority::Constant, Xor([a, b, result]));
    space.watch_all(id, &[a.var, b.var, result.var], Events::FIXED);
}

struct Xor([Literal; 3]);

impl Propagator for Xor {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let [a, b, c] = self.0;
        match self.0.map(|literal| literal.truth(space)) {
            [Some(p), Some(q), _] => c.conclude(space, p != q),
            [Some(p), _, Some(q)] => b.conclude(space, p != q),
            [_, Some(p), Some(q)] => a.conclude(space, p != q),
            _ => Ok(Status::Stable),
        }
    }

    fn describe(&self, space: &Space, goals: &mut Vec<Expr>) {
        let [a, b, result] = self.0;
        goals
            .push(result.describe(space, |differ| {
                Expr::binary(if differ { "#\\" } else { "#<==>" }, a, b)
            }));
    }
}
