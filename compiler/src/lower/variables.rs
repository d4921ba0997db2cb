//! Sets of a clause's variables.

use crate::program::{Goal, Term, Var};

#[derive(Clone, Default)]
pub struct Variables(Vec<u64>);

impl Variables {
    /// Whether it is new.
    pub fn insert(&mut self, var: Var) -> bool {
        let word = var.0 as usize / 64;
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        let new = !self.contains(var);
        self.0[word] |= 1 << (var.0 % 64);
        new
    }

    pub fn contains(&self, var: Var) -> bool {
        self.0.get(var.0 as usize / 64).is_some_and(|word| word >> (var.0 % 64) & 1 != 0)
    }

    pub fn add_term(&mut self, term: &Term) {
        term.variables().for_each(|var| _ = self.insert(var));
    }

    pub fn add_goal(&mut self, goal: &Goal) {
        goal.for_each_term(&mut |term| self.add_term(term));
    }

    pub fn with_terms<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Variables {
        let mut more = self.clone();
        terms.into_iter().for_each(|term| more.add_term(term));
        more
    }

    pub fn iter(&self) -> impl Iterator<Item = Var> {
        let occupied = self.0.iter().zip(0u32..).filter(|&(&word, _)| word != 0);
        occupied
            .flat_map(|(_, word)| (word * 64..word * 64 + 64).map(Var))
            .filter(|&var| self.contains(var))
    }
}
