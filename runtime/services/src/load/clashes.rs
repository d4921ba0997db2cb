//! Reports calls to a name that two imported libraries both give, with different meanings.
//!
//! Loading `library(clpfd)` and `library(edge/railgun)` together is fine. Calling `labeling/2` then
//! is not, since either choice would silently be wrong for some program.

use plc_engine::database::strip_module;
use plc_engine::machine::Machine;
use plc_term::{Atom, CompactSort, CycleGuard, Functor, Term};

use super::diagnostic::{emit, show_predicate};
use super::{Diagnostic, Kind, LOADER, Location};
use crate::database::meta_specifiers;

/// A name that `importer` was offered by both of `libraries`.
#[derive(Clone, Copy)]
pub struct Clash {
    pub importer: Atom,
    pub functor: Functor,
    pub libraries: [Atom; 2],
}

/// Checks the clauses and the initialization goals of the file that has just been read.
pub fn check_file(m: &mut Machine) {
    if m.services[&LOADER].clashes.is_empty() || m.services[&LOADER].is_in_library() {
        return;
    }
    let mut predicates: Vec<_> = m.services[&LOADER].context().defined.iter().copied().collect();
    predicates.compact_sort();
    for id in predicates {
        for clause in m.clauses_of(id) {
            let sources =
                m.services[&LOADER].compilation.as_ref().map(|compilation| &compilation.sources);
            let location =
                clause.origin.and_then(|it| Some(Location::of(sources?.get(&it.file)?, it)));
            check_body(m, m.database[id].module, clause.body, location);
        }
    }
    for waiting in m.services[&LOADER].context().initialization.clone() {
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
        let clash = m.services[&LOADER]
            .clashes
            .iter()
            .find(|it| (it.importer, it.functor) == (module, functor));
        if let Some(&clash) = clash.filter(|_| m.database.find_defined(module, functor).is_none()) {
            report(m, clash, location.clone());
        }
        let specifiers = m.resolve(module, functor).and_then(|it| meta_specifiers(m, it, functor));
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
    if m.services[&LOADER].context().warned.insert((importer, functor)) {
        let name = show_predicate(m, importer, functor);
        let [first, second] = libraries.map(|library| m.atoms.text(library));
        let message = format!("`{name}` is ambiguous: `{first}` and `{second}` both give it");
        let hint = format!(
            "put `{first}:` or `{second}:` before the call, or import one library with `except([{name}])`"
        );
        let location = location.or_else(|| Some(m.services[&LOADER].context().location()));
        emit(m, Diagnostic { kind: Kind::Ambiguous, message, hint: Some(hint), location });
    }
}
