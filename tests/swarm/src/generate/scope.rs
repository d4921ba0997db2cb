//! What is known while one clause or query is being made.

use crate::term::Term;

#[derive(Clone)]
pub struct Variable {
    pub term: Term,
    pub sort: String,
}

#[derive(Default)]
pub struct Scope {
    /// Those that earlier goals have introduced.
    pub variables: Vec<Variable>,
    /// Those that get their values from the goal in hand.
    pub pending: Vec<Variable>,
    /// Those of the enclosing lambdas.
    pub parameters: Vec<Variable>,
    /// The symbols being expanded, outermost first.
    pub expanding: Vec<String>,
    /// The parts of a measure that the head has taken apart.
    pub smaller: Vec<Term>,
    /// The goals that `Self` stands for.
    pub self_calls: Vec<Term>,
    /// An estimate of how many more answers than one the goals so far have.
    extra_answers: usize,
}

impl Scope {
    /// Lets later goals use what has become pending since there were `mark` such variables.
    pub fn settle(&mut self, mark: usize) {
        self.variables.extend(self.pending.drain(mark..));
    }

    /// Variables from a goal that may not have run can be unbound, whatever their sort.
    pub fn doubt(&mut self, mark: usize) {
        for variable in &mut self.variables[mark..] {
            variable.sort = match variable.sort.as_str() {
                "List" | "Closed" | "Tail" => "List",
                "Num" | "Count" | "Item" | "Var" | "Fd" => "Item",
                _ => "Unused",
            }
            .to_owned();
        }
    }

    pub fn is_nested_in(&self, symbol: &str) -> bool {
        self.expanding.iter().filter(|outer| *outer == symbol).count() >= 2
    }

    pub fn answers(&self) -> usize {
        self.extra_answers + 1
    }

    pub fn multiply_answers(&mut self, factor: usize) {
        self.extra_answers = self.answers().saturating_mul(factor) - 1;
    }
}
