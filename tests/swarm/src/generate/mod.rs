//! Makes the program of a seed.

mod dice;
mod expand;
mod grammar;
mod predicates;
mod routes;
mod scope;
mod signature;
mod support;

use std::collections::HashSet;

use dice::Dice;
use grammar::Grammar;
use scope::Scope;
use signature::Signature;

use crate::program::Program;
use crate::term::Term;

struct Generator {
    dice: Dice,
    grammar: Grammar,
    scope: Scope,
    signatures: Vec<Signature>,
    helpers: Vec<Term>,
    /// The names in the templates that have been used.
    mentioned: HashSet<String>,
    names_made: usize,
}

pub fn generate(seed: u64) -> Program {
    let mut dice = Dice::new(seed);
    let mut generator = Generator {
        grammar: Grammar::draw(&mut dice),
        dice,
        scope: Scope::default(),
        signatures: Vec::new(),
        helpers: Vec::new(),
        mentioned: HashSet::new(),
        names_made: 0,
    };
    generator.program()
}

impl Generator {
    fn program(&mut self) -> Program {
        let (mut predicates, mut queries) = (Vec::new(), Vec::new());
        for _ in 0..self.dice.pick(&[1, 2, 2, 3, 3]) {
            predicates.extend(self.predicate());
            // With few callers, more is inferred of a predicate's arguments.
            for _ in 0..self.dice.pick(&[1, 2, 3, 4]) {
                queries.push(self.query());
            }
        }
        let mut clauses = self.support();
        if !self.grammar.productions("Header").is_empty() {
            let header = self.expand("Header");
            clauses.splice(..0, header.is(":-", 1).then_some(header));
        }
        clauses.append(&mut self.helpers);
        clauses.append(&mut predicates);
        Program { traits: self.grammar.traits.clone(), clauses, queries }
    }

    fn query(&mut self) -> Term {
        self.scope = Scope::default();
        let mut goals = Vec::new();
        for setup in self.grammar.productions("Setup").to_vec() {
            goals.push(self.instantiate(&setup));
            self.scope.settle(0);
        }
        goals.push(self.expand("Query"));
        self.scope.settle(0);
        let is_shown = |sort: &str| !matches!(sort, "Closure" | "Thunk" | "Unused");
        let shown = self.scope.variables.iter().filter(|variable| is_shown(&variable.sort));
        let answer = Term::app("answer", shown.map(|variable| variable.term.clone()));
        goals.push(Term::app("show", [answer]));
        Term::and(goals)
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names_made += 1;
        format!("{prefix}{}", self.names_made)
    }

    fn fresh_variable(&mut self) -> Term {
        Term::Var(self.fresh_name("V"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_clauses;

    #[test]
    fn a_seed_always_gives_the_same_program() {
        assert_eq!(generate(7), generate(7));
        assert_ne!(generate(7), generate(8));
    }

    #[test]
    fn programs_are_small_and_can_be_read() {
        for seed in 0..500 {
            let text = generate(seed).to_string();
            assert!(read_clauses(&text).len() < 150, "seed {seed}");
        }
    }
}
