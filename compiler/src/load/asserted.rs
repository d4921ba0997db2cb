//! The predicates that a program creates by asserting, without declaring them.

use super::MachineEnvironment;
use crate::program::{Goal, Kind, PredKey, Program, Term};

/// The predicate that a call creates, if it does.
pub(super) fn asserted_by(key: PredKey, arguments: &[Term]) -> Option<PredKey> {
    let creates = key.module == "system"
        && matches!(key.name.as_str(), "assert" | "asserta" | "assertz" | "retractall");
    let (module, clause) = arguments.first().filter(|_| creates)?.strip_module("user".into());
    let (module, head) = clause
        .arguments_of::<2>(":-")
        .map_or((module, clause), |[head, _]| head.strip_module(module));
    head.as_callable().map(|(name, arguments)| PredKey { module, name, arity: arguments.len() })
}

/// Keeps their calls from being bound to static code that their module never asked for. Tells
/// whether there were any, in which case the program's calls must be resolved again.
pub(super) fn shadow_static_code(program: &Program, environment: &mut MachineEnvironment) -> bool {
    let clauses = program.predicates.values().flat_map(|predicate| &predicate.clauses);
    let mut changed = false;
    for goal in clauses.flat_map(|clause| clause.body.subgoals()) {
        let Goal::Call(key, arguments, _) = goal else { continue };
        let Some(asserted) = asserted_by(*key, arguments) else { continue };
        let (module, functor) = (environment.atom(asserted.module), environment.functor(asserted));
        let is_autoloaded = environment.is_precompiled(asserted)
            && environment.machine.resolve_without_libraries(module, functor).is_none();
        if environment.inherited_kind(asserted) == Some(Kind::Static) {
            changed |= environment.hideable.insert(asserted);
        } else if is_autoloaded {
            let m = &mut environment.machine;
            let (dynamic, indicator) = (m.atoms.intern("dynamic"), m.indicator(functor));
            let declaration = m.heap.compound(dynamic, &[indicator]);
            changed |= m.solve_in(module, declaration) == Ok(true);
        }
    }
    changed
}
