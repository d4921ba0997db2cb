//! Terms as they stand in a clause: immutable trees with numbered variables.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::IBig;

use super::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

impl Var {
    /// Stands for any variable in a message, and prints as `_`.
    pub const ANONYMOUS: Var = Var(u32::MAX);
}

/// A float that is equal to another when its bits are, as in unification.
#[derive(Clone, Copy, Debug)]
pub struct Float(pub f64);

impl PartialEq for Float {
    fn eq(&self, other: &Float) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

/// Lists are made of `'.'/2` and `'[]'`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Var(Var),
    Atom(Symbol),
    Int(i64),
    /// An integer beyond `i64`.
    Big(IBig),
    Float(Float),
    Str(Symbol),
    Compound(Symbol, Arc<[Term]>),
}

impl From<Var> for Term {
    fn from(var: Var) -> Term {
        Term::Var(var)
    }
}

impl Term {
    pub fn atom(name: &str) -> Term {
        Term::Atom(Symbol::new(name))
    }

    pub fn nil() -> Term {
        Term::atom("[]")
    }

    /// `name(arguments...)`, or the atom `name` if there are none.
    pub fn apply(name: impl Into<Symbol>, arguments: impl IntoIterator<Item = Term>) -> Term {
        let arguments: Arc<[Term]> = arguments.into_iter().collect();
        if arguments.is_empty() {
            Term::Atom(name.into())
        } else {
            Term::Compound(name.into(), arguments)
        }
    }

    pub fn list(items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        let cons = Symbol::new(".");
        items.into_iter().rfold(Term::nil(), |tail, head| Term::apply(cons, [head, tail]))
    }

    /// `module:self`.
    pub fn qualified(self, module: Symbol) -> Term {
        Term::apply(":", [Term::Atom(module), self])
    }

    /// The term under all qualifiers, and the innermost of them, or else `module`.
    pub fn strip_module(&self, mut module: Symbol) -> (Symbol, &Term) {
        let mut term = self;
        while let Some([Term::Atom(inner), rest]) = term.arguments_of(":") {
            (module, term) = (*inner, rest);
        }
        (module, term)
    }

    pub fn as_var(&self) -> Option<Var> {
        if let Term::Var(var) = self { Some(*var) } else { None }
    }

    pub fn is_var(&self) -> bool {
        matches!(self, Term::Var(_))
    }

    pub fn is_compound(&self) -> bool {
        matches!(self, Term::Compound(..))
    }

    pub fn is_atom(&self, text: &str) -> bool {
        matches!(self, Term::Atom(name) if *name == text)
    }

    /// The name and arguments of an atom or a compound.
    pub fn as_callable(&self) -> Option<(Symbol, &[Term])> {
        match self {
            Term::Atom(name) => Some((*name, &[])),
            Term::Compound(name, arguments) => Some((*name, arguments)),
            _ => None,
        }
    }

    /// The arguments of a compound; nothing for any other term.
    pub fn arguments(&self) -> &[Term] {
        if let Term::Compound(_, arguments) = self { arguments } else { &[] }
    }

    /// The arguments, if this is a compound `name/N`.
    pub fn arguments_of<const N: usize>(&self, name: &str) -> Option<&[Term; N]> {
        match self {
            Term::Compound(own, arguments) if *own == name => arguments[..].try_into().ok(),
            _ => None,
        }
    }

    /// The elements of the list cells that the term starts with, and what follows them.
    pub fn split_list(&self) -> (Vec<&Term>, &Term) {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Some([head, tail]) = rest.arguments_of(".") {
            items.push(head);
            rest = tail;
        }
        (items, rest)
    }

    /// The term and all terms within it, depth first from the left.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut first = Some(self);
        let mut pending = Vec::new();
        std::iter::from_fn(move || {
            let term = first.take().or_else(|| pending.pop())?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    /// Each occurrence of a variable, from the left.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.subterms().filter_map(Term::as_var)
    }

    pub fn is_ground(&self) -> bool {
        self.variables().next().is_none()
    }

    /// Replaces each occurrence of a variable, from the left.
    pub fn substitute(&self, replace: &mut impl FnMut(Var) -> Term) -> Term {
        let mut open: Vec<(Symbol, &[Term], Vec<Term>)> = Vec::new();
        let mut next = self;
        loop {
            let mut done = match next {
                Term::Compound(name, arguments) if !arguments.is_empty() => {
                    open.push((*name, arguments, Vec::with_capacity(arguments.len())));
                    next = &arguments[0];
                    continue;
                }
                Term::Var(var) => replace(*var),
                constant => constant.clone(),
            };
            loop {
                let Some((name, arguments, mut finished)) = open.pop() else { return done };
                finished.push(done);
                if let Some(argument) = arguments.get(finished.len()) {
                    open.push((name, arguments, finished));
                    next = argument;
                    break;
                }
                done = Term::Compound(name, finished.into());
            }
        }
    }
}
