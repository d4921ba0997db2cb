//! The declarations whose predicates a library rewrites: `:- table` and `:- tor`.

use plc_engine::database::{Control, Origin, Place, PredicateId, USER, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Atom, Functor, Record, Term, is_cyclic};

use super::diagnostic::{report, show_predicate};
use super::{Kind, LOADER, define, directive};
use crate::database::{ClauseParts, for_each_item, parse_indicator};

builtins! {
    "table"/1 => det(table), State, [Anything], ":";
}

/// Defines a wrapper for each predicate, and has its clauses stored under the name of a worker.
fn table(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    let (module, specs) = strip_module(USER, specs);
    if is_cyclic(specs) {
        return Err(m.representation_error(atom!("acyclic_term")));
    }
    let (wrappers, renames) = (m.heap.var(), m.heap.var());
    let goal =
        m.heap.compound(atom!("$table_expansion"), &[module.term(), specs, wrappers, renames]);
    if !m.solve_in(atom!("$tabling"), goal)? {
        return Ok(false);
    }
    let mut repeated = Vec::new();
    for rename in m.list_items(renames)? {
        let rename = m.expect_compound(rename)?;
        let (functor, name) =
            (parse_indicator(m, module, rename.arg(0))?.1, m.expect_atom(rename.arg(1))?);
        let (id, worker) = (
            m.own_predicate(module, functor)?,
            m.own_predicate(module, Functor::new(name, functor.arity()))?,
        );
        if m.database[id].worker.is_some() {
            repeated.push(id);
            continue;
        } else if m.database[id].code.is_some() {
            return Err(m.static_procedure_error(module, functor));
        }
        // The declaration may come after the clauses.
        move_clauses(m, id, worker);
        m.database[id].worker = Some(name);
    }
    for wrapper in m.list_items(wrappers)? {
        let parts = ClauseParts::of(m, module, wrapper)?;
        let id = m.own_predicate(parts.module, parts.functor)?;
        if !repeated.contains(&id) {
            define::store(m, id, &parts)?;
        }
    }
    Ok(true)
}

fn move_clauses(m: &mut Machine, from: PredicateId, to: PredicateId) {
    let old = &mut m.database[from];
    let clauses: Vec<_> =
        old.table().slots().into_iter().map(|slot| old.clauses.clause(slot).duplicate()).collect();
    let kept =
        (old.origin, std::mem::take(&mut old.is_dynamic), old.is_discontiguous, old.is_multifile);
    old.clear();
    let new = &mut m.database[to];
    (new.origin, new.is_dynamic, new.is_discontiguous, new.is_multifile) = kept;
    clauses.into_iter().for_each(|clause| _ = new.table().add(clause, Place::Last));
    m.database.set_defined(to, true);
    if let Some(context) = m.services[&LOADER].active.last_mut() {
        context.defined.insert(to);
        context.previous = None;
    }
}

/// A predicate declared with `:- tor`, whose clauses wait for the end of the file.
pub struct TorPredicate {
    id: PredicateId,
    declared: Origin,
    branches: Vec<Record>,
}

pub fn declare_searches(m: &mut Machine, module: Atom, specs: Term) -> Result<(), Exception> {
    let declare = |m: &mut Machine, module, spec| {
        let (module, functor) = parse_indicator(m, module, spec)?;
        let id = m.own_predicate(module, functor)?;
        let context = m.services[&LOADER].context();
        if context.defined.contains(&id) {
            let message = format!(
                "`:- tor` must come before the clauses of `{}`",
                show_predicate(m, module, functor)
            );
            report(m, Kind::BadDeclaration, message, None);
        } else if context.searches.iter().all(|search| search.id != id) {
            context.searches.push(TorPredicate {
                id,
                declared: context.origin,
                branches: Vec::new(),
            });
        }
        Ok(())
    };
    for_each_item(m, module, specs, declare).map(drop)
}

/// Keeps the clause, and says so, if its predicate was declared with `:- tor`.
pub fn collect_branch(m: &mut Machine, id: PredicateId, parts: &ClauseParts) -> bool {
    let Some(at) = m.services[&LOADER].context().searches.iter().position(|search| search.id == id)
    else {
        return false;
    };
    if has_cut(parts.body) {
        let name = show_predicate(m, parts.module, parts.functor);
        let hint = "under `:- tor` each clause is a branch of its own; use if-then-else to choose between them";
        report(
            m,
            Kind::CutUnderTor,
            format!("this cut does not discard the later clauses of `{name}`"),
            Some(hint.into()),
        );
    }
    let clause = m.heap.compound(atom!(":-"), &[parts.head, parts.body]);
    let branch = m.record(clause);
    m.services[&LOADER].context().searches[at].branches.push(branch);
    true
}

/// Whether a prepared body has a cut that would cut its clause.
fn has_cut(body: Term) -> bool {
    let mut pending = vec![body];
    while let Some(goal) = pending.pop() {
        let parts = goal.as_compound().into_iter().flat_map(|goal| goal.args());
        match goal.as_functor().and_then(Control::of) {
            Some(Control::Cut) => return true,
            Some(Control::And | Control::Or) => pending.extend(parts),
            Some(Control::IfThen | Control::SoftIfThen | Control::Qualified) => {
                pending.extend(parts.skip(1))
            }
            Some(Control::Not) | None => {}
        }
    }
    false
}

/// Defines each predicate declared with `:- tor` by one clause, whose branches are its clauses.
pub fn finish_searches(m: &mut Machine) -> Result<(), Exception> {
    for TorPredicate { id, declared, branches } in
        std::mem::take(&mut m.services[&LOADER].context().searches)
    {
        let context = m.services[&LOADER].context();
        if context.origin.file == declared.file {
            context.origin = declared;
        }
        let (module, functor) = (m.database[id].module, m.database[id].functor);
        if m.database[id].is_dynamic {
            let message = format!(
                "`{}` cannot be both dynamic and declared with `:- tor`",
                show_predicate(m, module, functor)
            );
            report(m, Kind::BadDeclaration, message, None);
            continue;
        }
        directive::run_now(m, Kind::BadDeclaration, |m| {
            let (head, clause) = (m.general_head(functor), m.heap.var());
            let head = m.heap.compound(atom!(":"), &[module.term(), head]);
            let branches: Vec<Term> = branches.iter().map(|branch| m.recall(branch)).collect();
            let branches = m.heap.list(branches);
            let goal = m.heap.compound(atom!("$tor_clauses"), &[head, branches, clause]);
            m.solve_in(atom!("tor"), goal)?;
            let parts = ClauseParts::of(m, module, clause)?;
            m.database[id].clear();
            define::store(m, id, &parts)
        })?;
    }
    Ok(())
}
