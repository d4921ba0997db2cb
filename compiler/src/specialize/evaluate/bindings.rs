//! What is known of each variable at one point of a clause, with a trail to go back by.

use crate::program::{Term, Var};
use crate::specialize::analysis::Interest;

#[derive(Clone)]
enum Status {
    /// No residual code has mentioned it: at run time it is unbound, and shared with nothing.
    Fresh,
    /// Residual code has mentioned it, so it may be anything.
    Seen,
    /// It was bound while fresh. It stands for this term, and needs no code.
    Bound(Term),
}

#[derive(Default)]
pub struct Bindings {
    variables: Vec<(Status, Interest)>,
    /// The variables that have stopped being fresh, in order.
    trail: Vec<Var>,
}

/// A point to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    trail: usize,
    variables: u32,
}

impl Mark {
    pub fn is_older(self, var: Var) -> bool {
        var.0 < self.variables
    }

    pub fn older_variables(self) -> impl Iterator<Item = Var> {
        (0..self.variables).map(Var)
    }
}

impl Bindings {
    pub fn fresh(&mut self, interest: Interest) -> Var {
        self.variables.push((Status::Fresh, interest));
        Var(self.variables.len() as u32 - 1)
    }

    pub fn seen(&mut self) -> Var {
        self.variables.push((Status::Seen, Interest::NONE));
        Var(self.variables.len() as u32 - 1)
    }

    /// Makes the variables of a clause, and gives the function that renames its terms.
    pub fn instantiate(&mut self, interests: &[Interest]) -> impl Fn(&Term) -> Term + use<> {
        let offset = self.variables.len() as u32;
        self.variables.extend(interests.iter().map(|interest| (Status::Fresh, *interest)));
        move |term| term.substitute(&mut |var| Var(var.0 + offset).into())
    }

    pub fn is_fresh(&self, var: Var) -> bool {
        matches!(self.variables[var.0 as usize].0, Status::Fresh)
    }

    pub fn interest(&self, var: Var) -> Interest {
        self.variables[var.0 as usize].1
    }

    pub fn value(&self, var: Var) -> Option<&Term> {
        if let Status::Bound(term) = &self.variables[var.0 as usize].0 { Some(term) } else { None }
    }

    /// Binds a fresh variable. A variable that it is bound to takes over its uses.
    pub fn bind(&mut self, var: Var, term: Term) {
        if let Term::Var(other) = term {
            let interest = self.interest(var);
            self.variables[other.0 as usize].1 |= interest;
        }
        self.variables[var.0 as usize].0 = Status::Bound(term);
        self.trail.push(var);
    }

    pub fn see(&mut self, var: Var) {
        if self.is_fresh(var) {
            self.variables[var.0 as usize].0 = Status::Seen;
            self.trail.push(var);
        }
    }

    /// The term with no bound variable at its top.
    pub fn walk<'t>(&'t self, mut term: &'t Term) -> &'t Term {
        while let Some(value) = term.as_var().and_then(|var| self.value(var)) {
            term = value;
        }
        term
    }

    /// The term with no bound variable anywhere.
    pub fn resolve(&self, term: &Term) -> Term {
        if term.variables().all(|var| self.value(var).is_none()) {
            return term.clone();
        }
        term.substitute(&mut |var| self.value(var).map_or(var.into(), |value| self.resolve(value)))
    }

    /// The term as residual code is about to mention it.
    pub fn expose(&mut self, term: &Term) -> Term {
        let resolved = self.resolve(term);
        resolved.variables().for_each(|var| self.see(var));
        resolved
    }

    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), variables: self.variables.len() as u32 }
    }

    /// The variables from before the mark that have stopped being fresh since.
    pub fn touched_since(&self, mark: Mark) -> Vec<Var> {
        self.trail[mark.trail..].iter().copied().filter(|var| mark.is_older(*var)).collect()
    }

    pub fn undo(&mut self, mark: Mark) {
        for var in self.trail.drain(mark.trail..) {
            self.variables[var.0 as usize].0 = Status::Fresh;
        }
    }
}
