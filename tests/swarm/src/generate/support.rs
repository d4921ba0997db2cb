//! The grammar's own clauses and directives, of which a program gets only those that it mentions.

use super::Generator;
use super::scope::Scope;
use crate::term::Term;

impl Generator {
    /// In the grammar's order.
    pub(super) fn support(&mut self) -> Vec<Term> {
        // A generated predicate may call these, so they must not call one back.
        self.signatures.clear();
        let templates = self.grammar.support.clone();
        let mut clauses = vec![None; templates.len()];
        while let Some(at) = (0..templates.len())
            .find(|&at| clauses[at].is_none() && self.needs(&templates[at].term))
        {
            self.scope = Scope::default();
            clauses[at] = Some(self.instantiate(&templates[at]));
        }
        clauses.into_iter().flatten().collect()
    }

    fn needs(&self, clause: &Term) -> bool {
        let subject = match clause.arguments_of(":-") {
            Some([directive]) if directive.is("use_module", 1) => return true,
            Some([directive]) => &directive.arguments()[0],
            None => clause.arguments_of("-->").map_or(clause.head(), |[head, _]| head),
        };
        // The first name in `Module:Clause` or `Name/Arity`.
        let mut names = subject.subterms().filter_map(Term::name);
        names.find(|name| !matches!(*name, ":" | "/")).is_some_and(|it| self.mentioned.contains(it))
    }
}
