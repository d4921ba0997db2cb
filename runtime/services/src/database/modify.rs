//! Adding clauses, and removing whole predicates.

use plc_engine::database::{
    Clause, Definition, Origin, Place, PredicateId, Slot, USER, strip_module,
};
use plc_engine::interpreter::prepare_stored_body;
use plc_engine::machine::{Exception, MAX_ARITY, Machine, Outcome};
use plc_term::{Atom, Functor, Term};

use super::retrieve::clause_reference;
use super::single_sided;

builtins! {
    "assert"/1 => det(|m, [clause]| assert(m, clause, Place::Last).map(|_| true)), State, [AddsClause(1)], ":";
    "asserta"/1 => det(|m, [clause]| assert(m, clause, Place::First).map(|_| true)), State, [AddsClause(1)], ":";
    "assertz"/1 => det(|m, [clause]| assert(m, clause, Place::Last).map(|_| true)), State, [AddsClause(1)], ":";
    "assert"/2 => det(|m, arguments| assert_with_reference(m, arguments, Place::Last)), State, [AddsClause(1)], ":-";
    "asserta"/2 => det(|m, arguments| assert_with_reference(m, arguments, Place::First)), State, [AddsClause(1)], ":-";
    "assertz"/2 => det(|m, arguments| assert_with_reference(m, arguments, Place::Last)), State, [AddsClause(1)], ":-";
    "abolish"/1 => det(abolish_indicator), State, [], ":";
    "abolish"/2 => det(|m, [name, arity]| abolish(m, strip_module(USER, name), arity)), State, [], ":+";
    "$release_clauses"/1 => det(release_clauses), State, [LoadsCode];
}

/// A clause term, taken apart and checked.
#[derive(Clone, Copy)]
pub struct ClauseParts {
    pub module: Atom,
    pub functor: Functor,
    pub head: Term,
    /// As it runs in `module`.
    pub body: Term,
    /// Whether it was a `=>` rule.
    pub is_single_sided: bool,
}

impl ClauseParts {
    #[inline]
    pub fn of(m: &mut Machine, module: Atom, clause: Term) -> Result<ClauseParts, Exception> {
        let (module, clause) = strip_module(module, clause);
        if let Some([head, body]) = clause.as_structure(atom!(":-")) {
            ClauseParts::of_rule(m, module, head, body)
        } else if let Some([head, body]) = clause.as_structure(atom!("=>")) {
            ClauseParts::of_single_sided(m, module, head, body)
        } else {
            let (module, head, functor) = m.expect_head(module, clause)?;
            Ok(ClauseParts {
                module,
                functor,
                head,
                body: atom!("true").term(),
                is_single_sided: false,
            })
        }
    }

    fn of_rule(
        m: &mut Machine,
        context: Atom,
        head: Term,
        body: Term,
    ) -> Result<ClauseParts, Exception> {
        let (module, head, functor) = m.expect_head(context, head)?;
        let mut body = prepare_stored_body(m, body)?;
        let names_context =
            body.as_structure(atom!(":")).is_some_and(|[it, _]| it == context.term());
        if module != context && body != atom!("true").term() && !names_context {
            body = m.heap.compound(atom!(":"), &[context.term(), body]);
        }
        Ok(ClauseParts { module, functor, head, body, is_single_sided: false })
    }

    fn of_single_sided(
        m: &mut Machine,
        context: Atom,
        left: Term,
        body: Term,
    ) -> Result<ClauseParts, Exception> {
        let (head, guard) =
            left.as_structure(atom!(",")).map_or((left, None), |[head, guard]| (head, Some(guard)));
        let (module, head, _) = m.expect_head(context, head)?;
        let (head, body) = single_sided::translate(m, head, guard, body)?;
        let head = m.heap.compound(atom!(":"), &[module.term(), head]);
        Ok(ClauseParts { is_single_sided: true, ..ClauseParts::of_rule(m, context, head, body)? })
    }
}

#[inline(always)]
fn new_clause(
    m: &mut Machine,
    head: Term,
    body: Term,
    origin: Option<Origin>,
) -> Result<Clause, Exception> {
    Clause::new(head, body, origin).ok_or_else(|| m.representation_error(atom!("cyclic_term")))
}

/// Adds a clause to a predicate, static or dynamic.
#[inline]
pub(crate) fn add_clause(
    m: &mut Machine,
    id: PredicateId,
    parts: &ClauseParts,
    place: Place,
    origin: Option<Origin>,
) -> Result<Slot, Exception> {
    let clause = new_clause(m, parts.head, parts.body, origin)?;
    m.database.end_searches(m.barrier());
    m.seen.run_time_hook |= m.database[id].is_hook() && clause.is_rule();
    let slot = m.database[id].table().add(clause, place);
    if parts.is_single_sided {
        renew_no_match_clause(m, id, parts.functor, origin)?;
    }
    Ok(slot)
}

/// Keeps the clause that raises the error last.
fn renew_no_match_clause(
    m: &mut Machine,
    id: PredicateId,
    shown: Functor,
    origin: Option<Origin>,
) -> Result<(), Exception> {
    let (head, body) = single_sided::no_match_clause(m, shown);
    let clause = new_clause(m, head, body, origin)?;
    let predicate = &mut m.database[id];
    if let Some(old) =
        predicate.no_match_clause.and_then(|(serial, slot)| predicate.clauses.find(serial, slot))
    {
        predicate.clauses.erase(old);
    }
    let slot = predicate.clauses.add(clause, Place::Last);
    predicate.no_match_clause = Some((predicate.clauses.serial(slot), slot));
    Ok(())
}

/// The dynamic predicate that `module` has under this name, made if it has none.
#[inline]
pub(super) fn dynamic_predicate(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
) -> Result<PredicateId, Exception> {
    match m.database.find_defined(module, functor) {
        Some(id) if m.database[id].is_dynamic => Ok(id),
        _ => imported_or_new_dynamic(m, module, functor),
    }
}

#[inline(never)]
fn imported_or_new_dynamic(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
) -> Result<PredicateId, Exception> {
    if let Some(id) = m.own_or_imported(module, functor) {
        return expect_dynamic(m, id);
    }
    let id = m.own_predicate(module, functor)?;
    m.database[id].is_dynamic = true;
    m.database.set_defined(id, true);
    Ok(id)
}

/// The predicate whose clauses change when those of `id` do, if they may.
pub(super) fn expect_dynamic(m: &mut Machine, id: PredicateId) -> Result<PredicateId, Exception> {
    let holder = m.clause_holder(id);
    let predicate = &m.database[id];
    if m.database[holder].is_dynamic {
        Ok(holder)
    } else {
        Err(m.static_procedure_error(predicate.module, predicate.functor))
    }
}

#[inline]
fn assert(m: &mut Machine, clause: Term, place: Place) -> Result<(PredicateId, Slot), Exception> {
    let parts = ClauseParts::of(m, USER, clause)?;
    let id = dynamic_predicate(m, parts.module, parts.functor)?;
    Ok((id, add_clause(m, id, &parts, place, None)?))
}

fn assert_with_reference(m: &mut Machine, [clause, reference]: [Term; 2], place: Place) -> Outcome {
    if !reference.is_var() {
        return Err(m.uninstantiation_error(reference));
    }
    let (id, slot) = assert(m, clause, place)?;
    let made = clause_reference(m, id, slot);
    Ok(m.unify(reference, made))
}

fn abolish_indicator(m: &mut Machine, [indicator]: [Term; 1]) -> Outcome {
    let (module, indicator) = strip_module(USER, indicator);
    match indicator.as_structure(atom!("/")) {
        Some([name, arity]) => abolish(m, strip_module(module, name), arity),
        None => Err(m.wrong_type(atom!("predicate_indicator"), indicator)),
    }
}

fn abolish(m: &mut Machine, (module, name): (Atom, Term), arity: Term) -> Outcome {
    let functor = expect_functor(m, name, arity)?;
    let id = match m.resolve_without_libraries(module, functor) {
        Some(Definition::Predicate(id)) if !m.database[id].is_library => id,
        Some(_) => return Err(m.static_procedure_error(USER, functor)),
        None => return Ok(true),
    };
    // Compiled callers would go on calling compiled code.
    if m.flags.iso || m.database[id].code.is_some() {
        expect_dynamic(m, id)?;
    }
    m.database.end_searches(m.barrier());
    m.database[id].clear();
    m.database[id].is_dynamic = false;
    m.database.set_defined(id, false);
    Ok(true)
}

/// The functor for the two parts of a predicate indicator.
pub(super) fn expect_functor(
    m: &mut Machine,
    name: Term,
    arity: Term,
) -> Result<Functor, Exception> {
    if name.is_var() || arity.is_var() {
        return Err(m.instantiation_error());
    }
    let name = m.expect_atom(name)?;
    match usize::try_from(m.expect_int(arity)?) {
        Ok(count) if count <= MAX_ARITY => Ok(Functor::new(name, count)),
        Ok(_) if m.flags.iso => Err(m.representation_error(atom!("max_arity"))),
        Ok(_) => Err(m.representation_error(atom!("max_procedure_arity"))),
        Err(_) => Err(m.domain_error(atom!("not_less_than_zero"), arity)),
    }
}

/// Adds a batch of clauses that the loader withheld until the directives before them had run.
fn release_clauses(m: &mut Machine, [batch]: [Term; 1]) -> Outcome {
    let batch = m.expect_int(batch)? as usize;
    let clauses = m.database.withheld.get_mut(batch).map(std::mem::take);
    for (id, clause) in clauses.into_iter().flatten() {
        m.seen.run_time_hook |= m.database[id].is_hook() && clause.is_rule();
        m.database[id].table().add(clause, Place::Last);
    }
    Ok(true)
}
