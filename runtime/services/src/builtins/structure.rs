//! Taking compound terms apart, and building them.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Atom, Compound, Functor, ListEnd, Term, skip_list};
use smallvec::SmallVec;

use crate::arguments::{check_natural, elements, expect_natural};

builtins! {
    "functor"/3 => det(functor), Pure, [];
    "functor"/4 => det(functor_with_kind), Pure, [MakesAtoms];
    "arg"/3 => control(arg), Pure, [];
    "=.."/2 => det(univ), Pure, [];
    "compound_name_arity"/3 => det(compound_name_arity), Pure, [];
    "compound_name_arguments"/3 => det(compound_name_arguments), Pure, [];
}

fn functor(m: &mut Machine, [term, name, arity]: [Term; 3]) -> Outcome {
    if !term.is_var() {
        refuse_empty_compound(m, term)?;
        return Ok(unify_name_and_arity(m, term, name, arity));
    }
    if !name.is_atomic() {
        return Err(m.wrong_type(atom!("atomic"), name));
    }
    match expect_natural(m, arity)? {
        0 => Ok(m.unify(term, name)),
        count if count > Functor::MAX_ARITY && m.flags.iso => {
            Err(m.representation_error(atom!("max_arity")))
        }
        count if !arity.is_pointer() || arity.to_big() <= Some(u64::MAX.into()) => {
            unify_skeleton(m, term, name, count)
        }
        _ => Err(m.representation_error(atom!("size_t"))),
    }
}

/// `functor(?Term, ?Name, ?Arity, ?Kind)`, which tells `f` from `f()`.
fn functor_with_kind(m: &mut Machine, [term, name, arity, kind]: [Term; 4]) -> Outcome {
    let kinds =
        [atom!("compound"), atom!("atom"), atom!("atomic"), atom!("callable")].map(Atom::term);
    let [compound, atom, atomic, callable] = kinds;
    if !kind.is_var() && !kinds.contains(&kind) {
        return Err(m.domain_error(atom!("functor_type"), kind));
    }
    let is_related = if !term.is_var() {
        unify_name_and_arity(m, term, name, arity)
    } else if kind == compound {
        compound_name_arity(m, [term, name, arity])?
    } else if kind.is_var() && name.is_atom() && arity == Term::int(0) {
        return Err(m.instantiation_error());
    } else {
        functor(m, [term, name, arity])?
    };
    let found = match term.deref() {
        term if kind == callable && term.is_callable() => callable,
        term if term.is_compound() => compound,
        term if term.is_atom() => atom,
        _ => atomic,
    };
    Ok(is_related && m.unify(kind, found))
}

fn compound_name_arity(m: &mut Machine, [term, name, arity]: [Term; 3]) -> Outcome {
    if term.is_var() {
        let count = expect_natural(m, arity)?;
        return unify_skeleton(m, term, name, count);
    }
    m.expect_compound(term)?;
    Ok(unify_name_and_arity(m, term, name, arity))
}

#[inline]
fn unify_name_and_arity(m: &mut Machine, term: Term, name: Term, arity: Term) -> bool {
    let (found, count) =
        Compound::of(term).map_or((term, 0), |compound| (compound.name().term(), compound.arity()));
    m.unify(name, found) && m.unify(arity, Term::index(count))
}

#[inline]
fn unify_skeleton(m: &mut Machine, term: Term, name: Term, arity: usize) -> Outcome {
    let name = m.expect_atom(name)?;
    let skeleton = m.heap.skeleton(name, arity);
    Ok(m.unify(term, skeleton))
}

#[inline]
fn refuse_empty_compound(m: &mut Machine, term: Term) -> Result<(), Exception> {
    match Compound::of(term).map(Compound::arity) {
        Some(0) => Err(m.domain_error(atom!("compound_non_zero_arity"), term)),
        _ => Ok(()),
    }
}

fn arg(m: &mut Machine, [position, term, argument]: [Term; 3]) -> Result<Step, Exception> {
    let compound = m.expect_compound(term)?;
    Ok(match check_natural(m, position)? {
        Some(position) => ((1..=compound.arity()).contains(&position)
            && m.unify(argument, compound.arg(position - 1)))
        .into(),
        None if m.flags.iso => return Err(m.instantiation_error()),
        None => arguments_from(m, [position, term, argument, Term::index(0)]),
    })
}

fn arguments_from(m: &mut Machine, [position, term, argument, index]: [Term; 4]) -> Step {
    let index = index.to_index();
    let Some(compound) = Compound::of(term).filter(|compound| index < compound.arity()) else {
        return Step::Fail;
    };
    let next = Term::index(index + 1);
    if index + 1 < compound.arity() {
        m.push_alternative(|m| m.with_arguments(arguments_from), &[position, term, argument, next]);
    }
    (m.unify(argument, compound.arg(index)) && m.unify(position, next)).into()
}

fn univ(m: &mut Machine, [term, list]: [Term; 2]) -> Outcome {
    if !term.is_var() {
        refuse_empty_compound(m, term)?;
        m.expect_list_or_partial(list)?;
        let parts = match Compound::of(term) {
            Some(compound) => {
                m.heap.list([compound.name().term()].into_iter().chain(compound.args()))
            }
            None => m.heap.cons(term, Term::NIL),
        };
        return Ok(m.unify(list, parts));
    }
    let built = match *items(m, list)? {
        [] => return Err(m.domain_error(atom!("non_empty_list"), list)),
        [only] if only.is_atomic() => only,
        [only] => return Err(m.wrong_type(atom!("atomic"), only)),
        [name, ref arguments @ ..] => {
            let name = m.expect_atom(name)?;
            m.heap.compound(name, arguments)
        }
    };
    Ok(m.unify(term, built))
}

fn compound_name_arguments(m: &mut Machine, [term, name, arguments]: [Term; 3]) -> Outcome {
    if term.is_var() {
        let (arguments, name) = (items(m, arguments)?, m.expect_atom(name)?);
        let built = m.heap.compound(name, &arguments);
        return Ok(m.unify(term, built));
    }
    let compound = m.expect_compound(term)?;
    let found = m.heap.list(compound.args());
    Ok(m.unify(name, compound.name().term()) && m.unify(arguments, found))
}

#[inline]
fn items(m: &mut Machine, list: Term) -> Result<SmallVec<[Term; 16]>, Exception> {
    match skip_list(list).1 {
        ListEnd::Nil => Ok(elements(list).collect()),
        ListEnd::Var(_) => Err(m.instantiation_error()),
        _ => Err(m.type_error(atom!("list"), list)),
    }
}
