//! A program under test, and the driver that runs its queries.

use std::fmt;

use crate::syntax::clause_text;
use crate::term::Term;

/// It calls no unknown goal, makes no atom and no attribute, and changes no term, since any of
/// those would make the compiler assume less.
const DRIVER: &str = "\
run :- write(done), nl.
show(Term) :- ( acyclic_term(Term) -> writeq(Term) ; write(cyclic) ), nl.
report(Ball) :- ( Ball = error(Formal, _) -> show(raised(Formal)) ; show(raised(Ball)) ).
:- initialization(run).
";

#[derive(Clone, PartialEq, Debug)]
pub struct Program {
    /// The features and flavours that it has drawn.
    pub(crate) traits: Vec<String>,
    /// Directives too.
    pub(crate) clauses: Vec<Term>,
    /// Goals that print their own answers. Each is run until it fails.
    pub(crate) queries: Vec<Term>,
}

impl Program {
    pub(crate) fn mentions(&self, name: &str) -> bool {
        let mut terms = self.clauses.iter().chain(&self.queries).flat_map(Term::subterms);
        terms.any(|term| term.name() == Some(name))
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if !self.traits.is_empty() {
            writeln!(out, "% Drawn: {}.", self.traits.join(", "))?;
        }
        for clause in &self.clauses {
            writeln!(out, "{}", clause_text(clause))?;
        }
        writeln!(out)?;
        for (number, query) in (1..).zip(&self.queries) {
            let body = Term::and([query.clone(), Term::atom("fail")]);
            let clause = Term::clause(Term::atom(&format!("q{number}")), body);
            writeln!(out, "{}", clause_text(&clause))?;
        }
        writeln!(out)?;
        for number in 1..=self.queries.len() {
            writeln!(out, "run :- write(q{number}), nl, catch(q{number}, B, report(B)), fail.")?;
        }
        out.write_str(DRIVER)
    }
}
