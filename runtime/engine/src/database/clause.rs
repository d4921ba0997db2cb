//! One stored clause.

use std::cell::OnceCell;
use std::rc::Rc;

use super::bytecode::Body;
use super::key::Signature;
use plc_term::template::{self, Template, Variables, Words};
use plc_term::{Atom, Compound, Term};

/// Where a clause or a directive was read.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Origin {
    /// The file's name, as messages show it.
    pub file: Atom,
    /// Counted from 1.
    pub line: u32,
    /// The offset of its first byte in the decoded text.
    pub start: u32,
    /// The offset just after its last byte.
    pub end: u32,
}

const INLINE_WORDS: usize = 3;

/// A clause's template. Cloning it is cheap, which frees the machine for unifying.
#[derive(Clone)]
pub enum Storage {
    Inline([Term; INLINE_WORDS]),
    Shared(Rc<[Term]>),
}

impl Default for Storage {
    fn default() -> Storage {
        Storage::Inline([Term::NIL; INLINE_WORDS])
    }
}

impl Storage {
    #[inline]
    fn new(words: &[Term]) -> Storage {
        if words.len() > INLINE_WORDS {
            return Storage::Shared(words.into());
        }
        Storage::Inline(std::array::from_fn(|at| words.get(at).copied().unwrap_or(Term::NIL)))
    }

    #[inline(always)]
    pub fn template(&self) -> Template<'_> {
        match self {
            Storage::Inline(words) => Template(words),
            Storage::Shared(words) => Template(words),
        }
    }
}

/// What an asserted fact does without.
struct Details {
    origin: Option<Origin>,
    /// A rule's body is compiled when it first runs.
    body: Option<OnceCell<Rc<Body>>>,
}

/// A template that starts with the head's arguments and, in a rule, the body.
#[derive(Default)]
pub struct Clause {
    pub storage: Storage,
    pub variables: u32,
    pub signature: Signature,
    details: Option<Box<Details>>,
}

impl Clause {
    /// `head` and `body` are dereferenced, and the body has been through `prepare_body`. A cyclic
    /// term makes no clause.
    #[inline]
    pub fn new(head: Term, body: Term, origin: Option<Origin>) -> Option<Clause> {
        let is_rule = body != atom!("true").term();
        let (mut words, arguments) = (Words::new(), Compound::of(head).map(Compound::args));
        let arity = arguments.as_ref().map_or(0, ExactSizeIterator::len);
        let variables = template::encode(&mut words, arguments, is_rule.then_some(body))?;
        let signature = Signature::of_head(Template(&words), arity);
        Some(Clause::from_words(&words, variables as u32, signature, is_rule, origin))
    }

    #[inline]
    pub fn from_words(
        words: &[Term],
        variables: u32,
        signature: Signature,
        is_rule: bool,
        origin: Option<Origin>,
    ) -> Clause {
        let details = (is_rule || origin.is_some())
            .then(|| Box::new(Details { origin, body: is_rule.then(OnceCell::new) }));
        Clause { storage: Storage::new(words), variables, signature, details }
    }

    #[inline(always)]
    pub fn template(&self) -> Template<'_> {
        self.storage.template()
    }

    /// A copy that has not been compiled.
    pub fn duplicate(&self) -> Clause {
        Clause::from_words(
            self.template().0,
            self.variables,
            self.signature,
            self.is_rule(),
            self.origin(),
        )
    }

    pub fn origin(&self) -> Option<Origin> {
        self.details.as_ref()?.origin
    }

    #[inline]
    pub fn is_rule(&self) -> bool {
        self.compiled().is_some()
    }

    /// Where a rule keeps its compiled form. A fact has none.
    #[inline]
    pub fn compiled(&self) -> Option<&OnceCell<Rc<Body>>> {
        self.details.as_ref()?.body.as_ref()
    }

    /// Whether the head has the principal functors of the dereferenced `arguments`.
    #[inline]
    pub fn may_match(&self, arguments: &[Term]) -> bool {
        let template = self.template();
        arguments
            .iter()
            .zip(template.0)
            .all(|(&argument, &word)| template.may_match(word, argument))
    }

    /// Values for the clause's variables, all unset.
    #[inline(always)]
    pub fn fresh_variables(&self) -> Variables {
        template::unset_variables(self.variables as usize)
    }
}
