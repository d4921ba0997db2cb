//! The variables of a term: listing them, renaming them and numbering them.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{self as term, Atom, Attributes, Subterms, Term};
use rustc_hash::{FxHashMap, FxHashSet};

builtins! {
    "term_variables"/2 => det(term_variables), Pure, [];
    "term_variables"/3 => det(term_variables_before), Pure, [];
    "term_singletons"/2 => det(term_singletons), Pure, [];
    "nonground"/2 => det(nonground), Pure, [];
    "copy_term"/2 => det(|m, terms| rename(m, terms, Attributes::Keep)), Pure, [];
    "copy_term_nat"/2 => det(|m, terms| rename(m, terms, Attributes::Drop)), Pure, [];
    // Its result is there to be assigned to, so no two calls can stand for each other.
    "duplicate_term"/2 => det(|m, terms| copy(m, terms, Attributes::Keep)), State, [];
    "numbervars"/3 => det(|m, [term, start, end]| numbervars(m, [term, start, end, Term::NIL])), Pure, [];
    "numbervars"/4 => det(numbervars), Pure, [];
}

fn term_variables(m: &mut Machine, [term, variables]: [Term; 2]) -> Outcome {
    if m.flags.iso {
        m.expect_list_or_partial(variables)?;
    }
    term_variables_before(m, [term, variables, Term::NIL])
}

fn term_variables_before(m: &mut Machine, [term, variables, tail]: [Term; 3]) -> Outcome {
    let found = m.heap.list_with_tail(term::variables(term), tail);
    Ok(m.unify(variables, found))
}

fn nonground(m: &mut Machine, [term, variable]: [Term; 2]) -> Outcome {
    Ok(Subterms::of(term)
        .find(|subterm| subterm.is_var())
        .is_some_and(|found| m.unify(variable, found)))
}

fn rename(m: &mut Machine, [original, renamed]: [Term; 2], attributes: Attributes) -> Outcome {
    let copy = m.rename(original, attributes);
    Ok(m.unify(renamed, copy))
}

fn copy(m: &mut Machine, [original, copy]: [Term; 2], attributes: Attributes) -> Outcome {
    let made = if original.is_atomic() { original } else { m.copy_with(original, attributes) };
    Ok(m.unify(copy, made))
}

fn term_singletons(m: &mut Machine, [term, singletons]: [Term; 2]) -> Outcome {
    if term::is_cyclic(term) {
        return Err(m.representation_error(atom!("acyclic_term")));
    }
    let repeated = repeated_variables(term);
    let found = m
        .heap
        .list(term::variables(term).into_iter().filter(|variable| !repeated.contains(variable)));
    Ok(m.unify(singletons, found))
}

/// The variables that occur more than once. Entering no compound more than twice finds them all.
fn repeated_variables(term: Term) -> FxHashSet<Term> {
    let mut visits = FxHashMap::<Term, u8>::default();
    let mut pending = vec![term];
    while let Some(subterm) = pending.pop() {
        let count = visits.entry(subterm).or_default();
        if *count < 2 {
            *count += 1;
            pending.extend(
                subterm
                    .as_compound()
                    .into_iter()
                    .flat_map(|it| it.args())
                    .filter(|it| !it.is_atomic()),
            );
        }
    }
    visits
        .into_iter()
        .filter(|&(subterm, count)| subterm.is_var() && count > 1)
        .map(|(it, _)| it)
        .collect()
}

struct Numbering {
    name: Atom,
    marks_singletons: bool,
    /// What to do with an attributed variable: `bind`, `skip` or `error`.
    attributed: Atom,
}

impl Numbering {
    fn of(m: &mut Machine, options: Term) -> Result<Numbering, Exception> {
        let mut numbering =
            Numbering { name: atom!("$VAR"), marks_singletons: false, attributed: atom!("error") };
        for option in m.list_items(options)?.into_iter().rev() {
            if let Some([name]) = option.as_structure(atom!("functor_name")) {
                numbering.name = m.expect_atom(name)?;
            } else if let Some([flag]) = option.as_structure(atom!("singletons")) {
                numbering.marks_singletons = m.expect_atom(flag)? == atom!("true");
            } else if let Some([action]) = option.as_structure(atom!("attvar")) {
                numbering.attributed = m.expect_atom(action)?;
            }
        }
        Ok(numbering)
    }
}

fn numbervars(m: &mut Machine, [term, start, end, options]: [Term; 4]) -> Outcome {
    let (mut next, numbering) = (m.expect_int(start)?, Numbering::of(m, options)?);
    let repeated = numbering.marks_singletons.then(|| repeated_variables(term));
    for variable in term::variables(term) {
        match numbering.attributed {
            _ if !variable.is_attributed() => {}
            atom!("bind") => m.set_attributes(variable, Term::NIL),
            atom!("skip") => continue,
            _ => return Err(m.instantiation_error()),
        }
        let label = if repeated.as_ref().is_some_and(|repeated| !repeated.contains(&variable)) {
            atom!("_").term()
        } else {
            next = next.checked_add(1).ok_or_else(|| m.representation_error(atom!("int64_t")))?;
            m.heap.integer(next - 1)
        };
        let numbered = m.heap.compound(numbering.name, &[label]);
        m.unify(variable, numbered);
    }
    let next = m.heap.integer(next);
    Ok(m.unify(end, next))
}
