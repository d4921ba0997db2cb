//! Reports calls to a name that two imported libraries both give, with different meanings.
//!
//! Loading `library(clpfd)` and `library(edge/railgun)` together is fine. Calling `labeling/2` then
//! is not, since either choice would silently be wrong for some program.

use super::{Diagnostic, Kind, Location};
use crate::compact_sort::CompactSort;
use crate::database::strip_module;
use crate::machine::Machine;
use crate::term::{Atom, CycleGuard, Functor, Term};

/// A name that `importer` was offered by both of `libraries`.
#[derive(Clone, Copy)]
pub struct Clash {
    pub importer: Atom,
    pub functor: Functor,
    pub libraries: [Atom; 2],
}

/// Checks the clauses and the initialization goals of the file that has just been read.
pub fn check_file(m: &mut Machine) {
    if m.loader.clashes.is_empty() || m.loader.is_in_library() {
        return;
    }
    let mut predicates: Vec<_> = m.loader.context().defined.iter().copied().collect();
    predicates.compact_sort();
    for id in predicates {
        for clause in m.clauses_of(id) {
            let sources = m.loader.compilation.as_ref().map(|compilation| &compilation.sources);
            let location =
                clause.origin.and_then(|it| Some(Location::of(sources?.get(&it.file)?, it)));
            check_body(m, m.database[id].module, clause.body, location);
        }
    }
    for waiting in m.loader.context().initialization.clone() {
        let goal = m.recall(&waiting.goal);
        check_body(m, waiting.module, goal, waiting.location);
    }
}

pub fn check_body(m: &mut Machine, module: Atom, body: Term, location: Option<Location>) {
    // Each closure comes with the number of arguments that it will be given.
    let (mut pending, mut guard) = (vec![(module, body, 0)], CycleGuard::default());
    while let Some((module, closure, extra)) = pending.pop() {
        let (module, closure) = strip_module(module, closure);
        let Some(partial) = closure.as_functor().filter(|_| !guard.revisits(closure)) else {
            continue;
        };
        let functor = Functor::new(partial.name(), partial.arity() + extra);
        let clash =
            m.loader.clashes.iter().find(|it| (it.importer, it.functor) == (module, functor));
        if let Some(&clash) = clash.filter(|_| m.database.find_defined(module, functor).is_none()) {
            report(m, clash, location.clone());
        }
        let specifiers = m.resolve(module, functor).and_then(|it| it.meta_specifiers(m, functor));
        let arguments = closure.as_compound().into_iter().flat_map(|it| it.args());
        for (argument, specifier) in arguments.zip(specifiers.unwrap_or_default()) {
            let extra = specifier.as_int().or((specifier == atom!("^").term()).then_some(0));
            pending.extend(extra.map(|extra| (module, argument, extra as usize)));
        }
    }
}

fn report(
    m: &mut Machine,
    Clash { importer, functor, libraries }: Clash,
    location: Option<Location>,
) {
    if m.loader.context().warned.insert((importer, functor)) {
        let name = m.show_predicate(importer, functor);
        let [first, second] = libraries.map(|library| m.atoms.text(library));
        let message = format!("`{name}` is ambiguous: `{first}` and `{second}` both give it");
        let hint = format!(
            "put `{first}:` or `{second}:` before the call, or import one library with `except([{name}])`"
        );
        let location = location.or_else(|| Some(m.loader.context().location()));
        m.emit(Diagnostic { kind: Kind::Ambiguous, message, hint: Some(hint), location });
    }
}
