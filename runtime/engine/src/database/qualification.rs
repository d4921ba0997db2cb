//! The `Module:` prefixes of goals and heads.

use plc_term::{Atom, CycleGuard, Heap, Term};

/// Takes `Module:` prefixes off a term. What remains is dereferenced, and is still a `:/2` only if
/// its module is not an atom or the prefixes never end.
#[inline]
pub fn strip_module(mut module: Atom, term: Term) -> (Atom, Term) {
    let (mut term, mut guard) = (term.deref(), CycleGuard::default());
    while let Some([prefix, inner]) = term.as_structure(atom!(":")) {
        let Some(name) = prefix.as_atom().filter(|_| !guard.revisits(term)) else { break };
        (module, term) = (name, inner);
    }
    (module, term)
}

/// `a:b:Term` as `b:Term`.
#[inline]
pub fn innermost(mut term: Term) -> Term {
    let mut guard = CycleGuard::default();
    while let Some([prefix, inner]) = term.as_structure(atom!(":"))
        && inner.as_structure::<2>(atom!(":")).is_some()
        && prefix.is_atom()
        && !guard.revisits(term)
    {
        term = inner;
    }
    term
}

/// `Module:Term`, unless the term names its module already. Of several, the innermost is kept.
#[inline]
pub fn qualify(heap: &mut Heap, module: Atom, term: Term) -> Term {
    if term.as_structure::<2>(atom!(":")).is_some() {
        innermost(term)
    } else {
        heap.compound(atom!(":"), &[module.term(), term])
    }
}
