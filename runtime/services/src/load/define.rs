//! Stores the clauses of a file, and warns of those that are probably mistakes.

use plc_engine::database::{ModuleKind, Place, PredicateId, Slot, USER, is_standard, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Atom, Functor, Term};

use super::diagnostic::{report, report_exception, show_predicate};
use super::file::expect_load;
use super::{GoalKind, Kind, LOADER, directive, rewrite};
use crate::database::{ClauseParts, add_clause};

builtins! {
    "compile_aux_clauses"/1 => det(define_aside), State, [Anything], ":";
}

/// Adds clauses to the file being loaded, without parting those of the predicate being read.
fn define_aside(m: &mut Machine, [clauses]: [Term; 1]) -> Outcome {
    let (module, clauses) = strip_module(USER, clauses);
    let is_list = clauses == Term::NIL || clauses.as_cons().is_some();
    let clauses = if is_list { m.list_items(clauses)? } else { vec![clauses] };
    let previous = expect_load(m, atom!("compile_aux_clauses"))?.previous.take();
    let outcome = clauses.into_iter().try_for_each(|clause| {
        let clause = m.heap.compound(atom!(":"), &[module.term(), clause]);
        define(m, clause)
    });
    m.services[&LOADER].context().previous = previous;
    outcome.map(|()| true)
}

/// Adds a clause of the file being loaded, or reports why not.
pub fn define(m: &mut Machine, clause: Term) -> Result<(), Exception> {
    let context = m.services[&LOADER].context();
    context.has_content = true;
    let module = context.module;
    let stored = ClauseParts::of(m, module, clause).and_then(|parts| {
        let Some(id) = target(m, &parts)? else { return Ok(()) };
        if rewrite::collect_branch(m, id, &parts) {
            return Ok(());
        }
        let is_apart_by_design = m.database[id].is_discontiguous;
        let id = m.clause_holder(id);
        m.database[id].is_discontiguous |= is_apart_by_design;
        check_order(m, id, parts.functor);
        store(m, id, &parts)
    });
    stored.or_else(|exception| report_exception(m, Kind::BadClause, exception))
}

/// Reports on a predicate, unless this file has done so already.
fn warn_once(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
    kind: Kind,
    words: impl FnOnce(&str) -> (String, String),
) {
    if m.services[&LOADER].context().warned.insert((module, functor)) {
        let (message, hint) = words(&show_predicate(m, module, functor));
        report(m, kind, message, Some(hint));
    }
}

/// The predicate that a clause belongs to, unless that is one that a program cannot define.
fn target(
    m: &mut Machine,
    &ClauseParts { module, functor, .. }: &ClauseParts,
) -> Result<Option<PredicateId>, Exception> {
    let (previous, kind) =
        (m.services[&LOADER].context().previous, m.services[&LOADER].context().kind);
    if previous
        .is_some_and(|id| (m.database[id].module, m.database[id].functor) == (module, functor))
    {
        return Ok(previous);
    }
    if functor == Functor::new(atom!(","), 2) {
        let hint =
            "a comma here may stand for a full stop, or the full stop before this for a comma";
        report(
            m,
            Kind::BadClause,
            "a conjunction cannot be the head of a clause".into(),
            Some(hint.into()),
        );
        return Ok(None);
    }
    if kind != ModuleKind::System && is_standard(functor, m.flags.iso) {
        warn_once(m, USER, functor, Kind::RedefinedBuiltin, |name| {
            (
                format!("the built-in `{name}` cannot be redefined"),
                "its clauses here are ignored; choose another name".into(),
            )
        });
        return Ok(None);
    }
    match m.own_or_imported(module, functor).map(|id| (id, &m.database[id])) {
        Some((id, predicate)) if predicate.is_dynamic || predicate.is_multifile => {
            return Ok(Some(id));
        }
        Some((_, predicate))
            if predicate.is_library && predicate.module == module && kind == ModuleKind::User =>
        {
            return Err(m.static_procedure_error(module, functor));
        }
        // With another `tor/2`, the search methods would silently do nothing.
        Some((_, predicate))
            if predicate.is_library
                && predicate.module != module
                && functor == Functor::new(atom!("tor"), 2) =>
        {
            return Err(m.static_procedure_error(module, functor));
        }
        Some((_, predicate)) if predicate.module != module && !predicate.is_library => {
            let exporter = m.atoms.text(predicate.module).to_owned();
            warn_once(m, module, functor, Kind::Redefined, |name| {
                let hint = format!("leave it out of the import with `except([{name}])`");
                (
                    format!("this definition of `{name}` hides the one imported from `{exporter}`"),
                    hint,
                )
            });
        }
        _ => {}
    }
    m.own_predicate(module, functor).map(Some)
}

/// Deals with a clause that does not follow another of its predicate, which is known as `shown`.
fn check_order(m: &mut Machine, id: PredicateId, shown: Functor) {
    let context = m.services[&LOADER].context();
    if context.previous.replace(id) == Some(id) {
        return;
    }
    let (is_first, warns, file) =
        (context.defined.insert(id), context.warns_of_clauses_apart, context.origin.file);
    let predicate = &m.database[id];
    let Some(earlier) =
        predicate.origin.filter(|_| !predicate.is_dynamic && !predicate.is_multifile)
    else {
        return;
    };
    let (module, place) =
        (predicate.module, format!("{}:{}", m.atoms.text(earlier.file), earlier.line));
    if is_first {
        m.database[id].clear();
        if earlier.file != file {
            warn_once(m, module, shown, Kind::Redefined, |name| {
                let hint = format!("to keep both, declare `:- multifile {name}.` in each file");
                (format!("this replaces the definition of `{name}` at {place}"), hint)
            });
        }
    } else if warns && !predicate.is_discontiguous {
        warn_once(m, module, shown, Kind::ClausesApart, |name| {
            let hint = format!(
                "the first is at {place}; if that is meant, declare `:- discontiguous {name}.`"
            );
            (format!("the clauses of `{name}` are not together"), hint)
        });
    }
}

/// Adds a clause at the place of the term being loaded.
pub fn store(m: &mut Machine, id: PredicateId, parts: &ClauseParts) -> Result<(), Exception> {
    let origin = m.services[&LOADER].active.last().map(|context| context.origin);
    let slot = add_clause(m, id, parts, Place::Last, origin)?;
    let predicate = &mut m.database[id];
    predicate.origin = predicate.origin.or(origin);
    if predicate.is_dynamic && !predicate.is_library && !parts.is_single_sided {
        withhold_if_late(m, id, slot);
    }
    m.database.set_defined(id, true);
    Ok(())
}

/// A goal that waits for start-up must not see the dynamic clauses that come after it in the source.
/// The compiler still may, so they are only noted here, and taken out when loading ends.
fn withhold_if_late(m: &mut Machine, id: PredicateId, slot: Slot) {
    let Some(compilation) =
        m.services[&LOADER].compilation.as_ref().filter(|it| !it.startup.is_empty())
    else {
        return;
    };
    if compilation.late.last().is_none_or(|batch| batch.goals_before != compilation.startup.len()) {
        let goal =
            m.heap.compound(atom!("$release_clauses"), &[Term::index(compilation.late.len())]);
        let goal = directive::startup_goal(m, USER, goal, GoalKind::Directive);
        let Some(compilation) = &mut m.services[&LOADER].compilation else { return };
        compilation.startup.push(goal);
        compilation
            .late
            .push(LateClauses { goals_before: compilation.startup.len(), clauses: Vec::new() });
    }
    let serial = m.database[id].clauses.serial(slot);
    if let Some(batch) = m.services[&LOADER].compilation.as_mut().and_then(|it| it.late.last_mut())
    {
        batch.clauses.push((id, serial, slot));
    }
}

/// Dynamic clauses that one start-up goal adds.
pub struct LateClauses {
    /// How many start-up goals there are, up to and including that one.
    goals_before: usize,
    clauses: Vec<(PredicateId, i64, Slot)>,
}

impl LateClauses {
    pub fn withhold(self, m: &mut Machine) {
        let taken = self.clauses.into_iter().filter_map(|(id, serial, slot)| {
            let table = m.database[id].table();
            let slot = table.find(serial, slot)?;
            let clause = table.clause(slot).duplicate();
            table.erase(slot);
            Some((id, clause))
        });
        let batch = taken.collect();
        m.database.withheld.push(batch);
    }
}

/// Removes what a file defined, before it is loaded again under `new_name`.
pub fn forget_file(m: &mut Machine, file: Atom, new_name: Atom) {
    m.database.end_searches(m.barrier());
    for id in m.database.defined() {
        let predicate = &mut m.database[id];
        if predicate.is_dynamic || predicate.is_multifile {
            let table = predicate.table();
            for slot in table.slots() {
                if table.clause(slot).origin().is_some_and(|origin| origin.file == file) {
                    table.erase(slot);
                }
            }
        } else if predicate.origin.is_some_and(|origin| origin.file == file) {
            predicate.clear();
            predicate.worker = None;
            m.database.set_defined(id, false);
        }
    }
    for name in m.database.module_names() {
        if m.database.module(name).is_some_and(|module| module.file == Some(file)) {
            m.database.module_mut(name).file = Some(new_name);
        }
    }
}
