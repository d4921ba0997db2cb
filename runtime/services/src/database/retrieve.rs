//! Finding stored clauses by pattern or by reference, to read or to erase them.

use plc_engine::database::{
    Definition, ModuleKind, PredicateId, Slot, USER, is_standard, strip_module,
};
use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Atom, Compound, Functor, Term};

use super::modify::{dynamic_predicate, expect_dynamic};

builtins! {
    "clause"/2 => control(clause), State, [ReadsClauses(1)], ":?";
    "clause"/3 => control(clause_with_reference), State, [ReadsClauses(1)], ":?-";
    "retract"/1 => control(retract), State, [], ":";
    "retractall"/1 => det(retract_all), State, [], ":";
    "erase"/1 => det(erase), State, [];
    "instance"/2 => det(instance), State, [ReadsClauses(1)];
}

/// What to do with a clause that may match. The machine's arguments are those of the head, the
/// body, and perhaps a reference.
trait Action {
    fn apply(m: &mut Machine, id: PredicateId, slot: Slot) -> bool;
}

struct Read;
struct ReadReference;
struct Retract;

impl Action for Read {
    #[inline]
    fn apply(m: &mut Machine, id: PredicateId, slot: Slot) -> bool {
        let predicate = &m.database[id];
        let (arity, clause) = (predicate.functor.arity(), predicate.clauses.clause(slot));
        let (storage, is_rule, mut variables) =
            (clause.storage.clone(), clause.is_rule(), clause.fresh_variables());
        m.unify_head(storage.template(), arity + usize::from(is_rule), &mut variables)
            && (is_rule || m.unify(m.args[arity], atom!("true").term()))
    }
}

impl Action for ReadReference {
    fn apply(m: &mut Machine, id: PredicateId, slot: Slot) -> bool {
        let reference = clause_reference(m, id, slot);
        Read::apply(m, id, slot) && m.unify(m.args[m.database[id].functor.arity() + 1], reference)
    }
}

impl Action for Retract {
    #[inline]
    fn apply(m: &mut Machine, id: PredicateId, slot: Slot) -> bool {
        let matches = Read::apply(m, id, slot);
        if matches {
            m.database[id].clauses.erase(slot);
        }
        matches
    }
}

fn load_head(m: &mut Machine, head: Term, extra: &[Term]) {
    let arguments = Compound::of(head).map(Compound::args).into_iter().flatten();
    for (position, argument) in arguments.chain(extra.iter().copied()).enumerate() {
        m.args[position] = argument;
    }
}

fn search<A: Action>(m: &mut Machine, id: PredicateId, head: Term, extra: &[Term]) -> Step {
    fn retry<A: Action>(m: &mut Machine) -> Step {
        let (id, slot) = m.next_clause(retry::<A>);
        A::apply(m, id, slot).into()
    }
    load_head(m, head, extra);
    m.first_clause(id, extra.len(), retry::<A>).is_some_and(|slot| A::apply(m, id, slot)).into()
}

/// The predicate of that name, if it exists, provided that its clauses may be read.
fn readable(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
) -> Result<Option<PredicateId>, Exception> {
    let Some(definition) = m.resolve(module, functor) else { return Ok(None) };
    if let Definition::Predicate(id) = definition {
        let id = m.clause_holder(id);
        let owner = m.database.module(m.database[id].module);
        let is_system = owner.is_some_and(|module| module.kind == ModuleKind::System);
        let predicate = &mut m.database[id];
        let has_source = predicate.code.is_none() || predicate.table().len() > 0;
        if predicate.is_dynamic || (has_source && !is_system && !m.flags.iso) {
            return Ok(Some(id));
        }
    }
    let indicator = m.qualified_indicator(module, functor);
    Err(m.permission_error(atom!("access"), atom!("private_procedure"), indicator))
}

fn read_clauses<A: Action>(m: &mut Machine, head: Term, extra: &[Term]) -> Result<Step, Exception> {
    let (module, head, functor) = m.expect_head(USER, head)?;
    if m.flags.iso && !extra[0].is_var() && !extra[0].is_callable() {
        return Err(m.type_error(atom!("callable"), extra[0]));
    }
    Ok(readable(m, module, functor)?.map_or(Step::Fail, |id| search::<A>(m, id, head, extra)))
}

fn clause(m: &mut Machine, [head, body]: [Term; 2]) -> Result<Step, Exception> {
    read_clauses::<Read>(m, head, &[body])
}

fn clause_with_reference(
    m: &mut Machine,
    [head, body, reference]: [Term; 3],
) -> Result<Step, Exception> {
    if reference.is_var() {
        return read_clauses::<ReadReference>(m, head, &[body, reference]);
    }
    let Some((id, slot)) = referenced_clause(m, reference)? else { return Ok(Step::Fail) };
    let (found, owner) = (m.build_clause(id, slot), m.database[id].module);
    let (module, head) = strip_module(USER, head);
    let is_qualified =
        head.as_structure::<2>(atom!(":")).is_some() || (head.is_var() && module != owner);
    let found_head = if is_qualified {
        m.heap.compound(atom!(":"), &[owner.term(), found.head])
    } else {
        found.head
    };
    Ok((m.unify(head, found_head) && m.unify(body, found.body)).into())
}

/// The dynamic predicate that `module` has under this name, if it has any predicate.
#[inline]
fn existing_dynamic(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
) -> Result<Option<PredicateId>, Exception> {
    match m.own_or_imported(module, functor) {
        Some(id) => expect_dynamic(m, id).map(Some),
        None if is_standard(functor, m.flags.iso) => Err(m.static_procedure_error(USER, functor)),
        None => Ok(None),
    }
}

fn retract(m: &mut Machine, [clause]: [Term; 1]) -> Result<Step, Exception> {
    let (module, clause) = strip_module(USER, clause);
    let [head, body] = clause.as_structure(atom!(":-")).unwrap_or([clause, atom!("true").term()]);
    let (module, head, functor) = m.expect_head(module, head)?;
    Ok(existing_dynamic(m, module, functor)?
        .map_or(Step::Fail, |id| search::<Retract>(m, id, head, &[body])))
}

fn retract_all(m: &mut Machine, [head]: [Term; 1]) -> Outcome {
    let (module, head, functor) = m.expect_head(USER, head)?;
    let id = dynamic_predicate(m, module, functor)?;
    let arity = functor.arity();
    m.database.end_searches(m.barrier());
    load_head(m, head, &[]);
    let arguments = &m.args[..arity];
    let is_new_variable =
        |at: usize| arguments[at].is_var() && !arguments[..at].contains(&arguments[at]);
    if (0..arity).all(is_new_variable) {
        m.database[id].table().erase_all();
        return Ok(true);
    }
    let mut cursor = m.database[id].table().search(arguments);
    while let Some(slot) = m.database[id].clauses.next(&mut cursor) {
        let clause = m.database[id].clauses.clause(slot);
        let (storage, mut variables) = (clause.storage.clone(), clause.fresh_variables());
        let trial = m.begin_trial();
        let matches = m.unify_head(storage.template(), arity, &mut variables);
        m.undo_trial(trial);
        if matches {
            m.database[id].clauses.erase(slot);
        }
    }
    Ok(true)
}

/// A term that names a clause for good, even across freezing.
pub(super) fn clause_reference(m: &mut Machine, id: PredicateId, slot: Slot) -> Term {
    let predicate = &m.database[id];
    let parts = [
        predicate.module.term(),
        predicate.functor.name().term(),
        Term::index(predicate.functor.arity()),
        Term::int(predicate.clauses.serial(slot)),
        Term::int(slot.into()),
    ];
    m.heap.compound(atom!("$clause"), &parts)
}

/// The clause that a reference names, unless it has been erased.
fn referenced_clause(
    m: &mut Machine,
    reference: Term,
) -> Result<Option<(PredicateId, Slot)>, Exception> {
    let parse = |[module, name, arity, serial, slot]: [Term; 5]| {
        let functor = Functor::new(name.as_atom()?, u16::try_from(arity.as_int()?).ok()?.into());
        Some((module.as_atom()?, functor, serial.as_int()?, slot.as_int()? as Slot))
    };
    let Some((module, functor, serial, slot)) =
        reference.as_structure(atom!("$clause")).and_then(parse)
    else {
        return Err(m.wrong_type(atom!("db_reference"), reference));
    };
    let id = m.database.find(module, functor);
    Ok(id.and_then(|id| Some((id, m.database[id].table().find(serial, slot)?))))
}

fn erase(m: &mut Machine, [reference]: [Term; 1]) -> Outcome {
    let Some((id, slot)) = referenced_clause(m, reference)? else { return Ok(false) };
    expect_dynamic(m, id)?;
    m.database.end_searches(m.barrier());
    m.database[id].clauses.erase(slot);
    Ok(true)
}

fn instance(m: &mut Machine, [reference, term]: [Term; 2]) -> Outcome {
    let Some((id, slot)) = referenced_clause(m, reference)? else { return Ok(false) };
    let clause = m.build_clause(id, slot);
    let found = match clause.head.as_structure(atom!("$record")) {
        Some([_, value]) => value,
        None if clause.body == atom!("true").term() => clause.head,
        None => m.heap.compound(atom!(":-"), &[clause.head, clause.body]),
    };
    Ok(m.unify(term, found))
}
