//! Adding clauses, and removing whole predicates.

use super::index::{Place, Slot};
use super::{Clause, Definition, Origin, PredicateId, USER, single_sided, strip_module};
use crate::interpreter::prepare_stored_body;
use crate::machine::{Exception, MAX_ARITY, Machine, Outcome};
use crate::term::{Atom, Functor, Term};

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

impl Machine {
    /// Adds a clause to a predicate, static or dynamic.
    #[inline]
    pub(crate) fn add_clause(
        &mut self,
        id: PredicateId,
        parts: &ClauseParts,
        place: Place,
        origin: Option<Origin>,
    ) -> Result<Slot, Exception> {
        let clause = Clause::new(self, parts.head, parts.body, origin)?;
        self.database.end_searches(self.barrier());
        self.has_run_time_hooks |= self.database[id].is_hook() && clause.is_rule();
        let slot = self.database[id].table().add(clause, place);
        if parts.is_single_sided {
            self.renew_no_match_clause(id, parts.functor, origin)?;
        }
        Ok(slot)
    }

    /// Keeps the clause that raises the error last.
    fn renew_no_match_clause(
        &mut self,
        id: PredicateId,
        shown: Functor,
        origin: Option<Origin>,
    ) -> Result<(), Exception> {
        let (head, body) = single_sided::no_match_clause(self, shown);
        let clause = Clause::new(self, head, body, origin)?;
        let predicate = &mut self.database[id];
        if let Some(old) = predicate
            .no_match_clause
            .and_then(|(serial, slot)| predicate.clauses.find(serial, slot))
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
        &mut self,
        module: Atom,
        functor: Functor,
    ) -> Result<PredicateId, Exception> {
        match self.database.find_defined(module, functor) {
            Some(id) if self.database[id].is_dynamic => Ok(id),
            _ => self.imported_or_new_dynamic(module, functor),
        }
    }

    #[inline(never)]
    fn imported_or_new_dynamic(
        &mut self,
        module: Atom,
        functor: Functor,
    ) -> Result<PredicateId, Exception> {
        if let Some(id) = self.own_or_imported(module, functor) {
            return self.expect_dynamic(id);
        }
        let id = self.own_predicate(module, functor)?;
        self.database[id].is_dynamic = true;
        self.database.set_defined(id, true);
        Ok(id)
    }

    /// The predicate whose clauses change when those of `id` do, if they may.
    pub(super) fn expect_dynamic(&mut self, id: PredicateId) -> Result<PredicateId, Exception> {
        let holder = self.clause_holder(id);
        let predicate = &self.database[id];
        if self.database[holder].is_dynamic {
            Ok(holder)
        } else {
            Err(self.static_procedure_error(predicate.module, predicate.functor))
        }
    }
}

#[inline]
fn assert(m: &mut Machine, clause: Term, place: Place) -> Result<(PredicateId, Slot), Exception> {
    let parts = ClauseParts::of(m, USER, clause)?;
    let id = m.dynamic_predicate(parts.module, parts.functor)?;
    Ok((id, m.add_clause(id, &parts, place, None)?))
}

fn assert_with_reference(m: &mut Machine, [clause, reference]: [Term; 2], place: Place) -> Outcome {
    if !reference.is_var() {
        return Err(m.uninstantiation_error(reference));
    }
    let (id, slot) = assert(m, clause, place)?;
    let made = m.clause_reference(id, slot);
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
    let functor = m.expect_functor(name, arity)?;
    let id = match m.resolve_without_libraries(module, functor) {
        Some(Definition::Predicate(id)) if !m.database[id].is_library => id,
        Some(_) => return Err(m.static_procedure_error(USER, functor)),
        None => return Ok(true),
    };
    // Compiled callers would go on calling compiled code.
    if m.flags.iso || m.database[id].code.is_some() {
        m.expect_dynamic(id)?;
    }
    m.database.end_searches(m.barrier());
    m.database[id].clear();
    m.database[id].is_dynamic = false;
    m.database.set_defined(id, false);
    Ok(true)
}

impl Machine {
    /// The functor for the two parts of a predicate indicator.
    pub(super) fn expect_functor(&mut self, name: Term, arity: Term) -> Result<Functor, Exception> {
        if name.is_var() || arity.is_var() {
            return Err(self.instantiation_error());
        }
        let name = self.expect_atom(name)?;
        match usize::try_from(self.expect_int(arity)?) {
            Ok(count) if count <= MAX_ARITY => Ok(Functor::new(name, count)),
            Ok(_) if self.flags.iso => Err(self.representation_error(atom!("max_arity"))),
            Ok(_) => Err(self.representation_error(atom!("max_procedure_arity"))),
            Err(_) => Err(self.domain_error(atom!("not_less_than_zero"), arity)),
        }
    }
}

/// Adds a batch of clauses that the loader withheld until the directives before them had run.
fn release_clauses(m: &mut Machine, [batch]: [Term; 1]) -> Outcome {
    let batch = m.expect_int(batch)? as usize;
    let clauses = m.database.withheld.get_mut(batch).map(std::mem::take);
    for (id, clause) in clauses.into_iter().flatten() {
        m.has_run_time_hooks |= m.database[id].is_hook() && clause.is_rule();
        m.database[id].table().add(clause, Place::Last);
    }
    Ok(true)
}
