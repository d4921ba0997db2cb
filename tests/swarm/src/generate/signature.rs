//! The parameters of a generated predicate, and calls that respect them.
//!
//! Programs end because a predicate calls only earlier ones and itself, each call of itself is on
//! a smaller part of every measure, and each call from outside has a finite first or second measure.

use super::Generator;
use crate::term::Term;

/// A call that would bring a clause to more answers than this is not made.
const MOST_ANSWERS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Measure,
    Input,
    Output,
}

#[derive(Clone)]
pub struct Parameter {
    pub role: Role,
    pub sort: String,
}

#[derive(Clone)]
pub struct Signature {
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// An estimate of how many answers a call can have.
    pub answers: usize,
}

impl Signature {
    pub fn positions(&self, role: Role) -> Vec<usize> {
        (0..self.parameters.len()).filter(|&at| self.parameters[at].role == role).collect()
    }
}

impl Generator {
    pub(super) fn signature(&mut self) -> Signature {
        let mut parameters = Vec::new();
        for (role, symbol, counts) in [
            (Role::Measure, "MeasureSort", &[0, 1, 1, 1, 1, 1, 2, 2][..]),
            (Role::Input, "InputSort", &[0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 6]),
            (Role::Output, "OutputSort", &[0, 1, 1, 1, 1, 2, 2]),
        ] {
            for _ in 0..self.dice.pick(counts) {
                let sort = self.expand(symbol).name().expect("a sort is an atom").to_owned();
                parameters.push(Parameter { role, sort });
            }
        }
        if self.dice.percent(40) {
            self.dice.shuffle(&mut parameters);
        }
        Signature { name: format!("p{}", self.signatures.len() + 1), parameters, answers: 1 }
    }

    /// A call of a predicate that has been defined, in some mode.
    pub(super) fn call(&mut self) -> Term {
        let allowance = MOST_ANSWERS / self.scope.answers();
        let affordable: Vec<_> =
            self.signatures.iter().filter(|callee| callee.answers <= allowance).collect();
        if affordable.is_empty() {
            return self.expand("Lookup");
        }
        let callee = self.dice.pick_recent(&affordable).clone();
        self.scope.multiply_answers(callee.answers);
        let measures = callee.positions(Role::Measure);
        let open = (measures.len() > 1 && self.dice.percent(80)).then(|| self.dice.pick(&measures));
        let argument = |(at, Parameter { role, sort }): (usize, &Parameter)| match role {
            Role::Measure if open == Some(at) => self.expand(&format!("{sort}Open")),
            Role::Measure | Role::Input => self.expand(sort),
            Role::Output => self.expand(&format!("{sort}Result")),
        };
        Term::app(&callee.name, callee.parameters.iter().enumerate().map(argument))
    }
}
