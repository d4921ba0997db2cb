//! Walks over one term. All of them are iterative and end on cyclic terms.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::{Arguments, CycleGuard, Term};

/// The subterms of a term, dereferenced, depth first and left to right. A compound that is shared
/// may be entered fewer times than it occurs, but at least once.
pub struct Subterms {
    root: Option<Term>,
    pending: SmallVec<[Arguments; 16]>,
    guard: CycleGuard<Term>,
    pruned: bool,
}

impl Subterms {
    #[inline]
    pub fn of(term: Term) -> Subterms {
        Subterms {
            root: Some(term.deref()),
            pending: SmallVec::new(),
            guard: CycleGuard::default(),
            pruned: false,
        }
    }

    #[inline]
    fn next_argument(&mut self) -> Option<Term> {
        let arguments = self.pending.last_mut()?;
        let next = arguments.next();
        if arguments.len() == 0 {
            self.pending.pop();
        }
        next
    }
}

impl Iterator for Subterms {
    type Item = Term;

    #[inline]
    fn next(&mut self) -> Option<Term> {
        let term = self.root.take().or_else(|| self.next_argument())?;
        if let Some(compound) = term.as_compound() {
            if self.guard.revisits(term) {
                self.pruned = true;
            } else if compound.arity() > 0 {
                self.pending.push(compound.args());
            }
        }
        Some(term)
    }
}

pub fn is_ground(term: Term) -> bool {
    !Subterms::of(term).any(Term::is_var)
}

/// The distinct unbound variables of a term, in order of first occurrence.
pub fn variables(term: Term) -> Vec<Term> {
    const SCANNED: usize = 16;
    let mut found = Vec::new();
    let mut later = FxHashSet::default();
    for variable in Subterms::of(term).filter(|subterm| subterm.is_var()) {
        let among_first = found.iter().take(SCANNED).any(|&known| known == variable);
        if !among_first && (found.len() < SCANNED || later.insert(variable)) {
            found.push(variable);
        }
    }
    found
}

pub fn is_cyclic(term: Term) -> bool {
    let mut walk = Subterms::of(term);
    while !walk.pruned && walk.next().is_some() {}
    let Some(root) = term.as_compound().filter(|_| walk.pruned) else { return false };

    // Something repeats. It is a cycle only if it repeats on its own path from the root.
    let mut on_path = FxHashMap::from_iter([(root, true)]);
    let mut path = vec![(root, root.args())];
    while let Some((parent, arguments)) = path.last_mut() {
        match arguments.find_map(Term::as_compound) {
            Some(child) => match on_path.get(&child) {
                Some(true) => return true,
                Some(false) => {}
                None => {
                    on_path.insert(child, true);
                    path.push((child, child.args()));
                }
            },
            None => {
                on_path.insert(*parent, false);
                path.pop();
            }
        }
    }
    false
}

/// What follows the list cells at the start of a term.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum ListEnd {
    Nil,
    Var(Term),
    /// Neither `[]` nor a variable.
    Other(Term),
    /// A list cell that is its own tail, sooner or later.
    Cycle(Term),
}

/// Counts the list cells at the start of a term.
pub fn skip_list(list: Term) -> (usize, ListEnd) {
    let (mut length, mut rest) = (0usize, list.deref());
    let mut landmark = rest;
    while rest.tag() == super::tag::LIST {
        rest = rest.cell().at(1).get().deref();
        length += 1;
        if rest == landmark {
            return (length, ListEnd::Cycle(rest));
        }
        if length & (length - 1) == 0 {
            landmark = rest;
        }
    }
    let end = match rest {
        Term::NIL => ListEnd::Nil,
        _ if rest.is_var() => ListEnd::Var(rest),
        _ => ListEnd::Other(rest),
    };
    (length, end)
}
