//! Prolog terms, as far as making and shrinking programs needs them.

pub const CONS: &str = "[|]";

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Term {
    Var(String),
    /// A number or a string, as it is written.
    Literal(String),
    /// With no arguments, an atom.
    App(String, Vec<Term>),
}

impl Term {
    pub fn atom(name: &str) -> Term {
        Term::app(name, [])
    }

    pub fn app(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::App(name.to_owned(), arguments.into_iter().collect())
    }

    pub fn list(items: Vec<Term>, tail: Term) -> Term {
        items.into_iter().rfold(tail, |rest, item| Term::app(CONS, [item, rest]))
    }

    /// A flat conjunction, without `true`.
    pub fn and(goals: impl IntoIterator<Item = Term>) -> Term {
        let goals: Vec<Term> = goals.into_iter().collect();
        let flat = goals.iter().flat_map(Term::conjuncts).filter(|goal| !goal.is("true", 0));
        let joined = flat.cloned().rev().reduce(|rest, goal| Term::app(",", [goal, rest]));
        joined.unwrap_or_else(|| Term::atom("true"))
    }

    pub fn clause(head: Term, body: Term) -> Term {
        if body.is("true", 0) { head } else { Term::app(":-", [head, body]) }
    }

    pub fn name(&self) -> Option<&str> {
        if let Term::App(name, _) = self { Some(name) } else { None }
    }

    pub fn arguments(&self) -> &[Term] {
        if let Term::App(_, arguments) = self { arguments } else { &[] }
    }

    pub fn is(&self, name: &str, arity: usize) -> bool {
        self.name() == Some(name) && self.arguments().len() == arity
    }

    pub fn arguments_of<const N: usize>(&self, name: &str) -> Option<&[Term; N]> {
        self.arguments().try_into().ok().filter(|_| self.name() == Some(name))
    }

    pub fn conjuncts(&self) -> Vec<&Term> {
        match self.arguments_of(",") {
            Some([first, rest]) => [first.conjuncts(), rest.conjuncts()].concat(),
            None => vec![self],
        }
    }

    /// The head, if this is a clause.
    pub fn head(&self) -> &Term {
        self.arguments_of(":-").map_or(self, |[head, _]| head)
    }

    /// The term and all within it, in the order that they are written.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    pub fn variables(&self) -> Vec<Term> {
        let mut found = Vec::new();
        for term in self.subterms() {
            if matches!(term, Term::Var(_)) && !found.contains(term) {
                found.push(term.clone());
            }
        }
        found
    }

    /// Replaces the outermost subterms for which `replacement` has something.
    pub fn rewrite(&self, replacement: &mut impl FnMut(&Term) -> Option<Term>) -> Term {
        replacement(self).unwrap_or_else(|| match self {
            Term::App(name, arguments) => {
                Term::app(name, arguments.iter().map(|argument| argument.rewrite(replacement)))
            }
            _ => self.clone(),
        })
    }
}
