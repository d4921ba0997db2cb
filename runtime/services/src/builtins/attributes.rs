//! Reading and changing the attributes of a variable, which are `att(Module, Value, More)` or `[]`.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{CycleGuard, Subterms, Term};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

builtins! {
    "get_attr"/3 => det(get_attr), State, [];
    "put_attr"/3 => det(put_attr), State, [AddsAttribute(2)];
    "del_attr"/2 => det(del_attr), State, [];
    "get_attrs"/2 => det(get_attrs), State, [];
    "put_attrs"/2 => det(put_attrs), State, [AddsAttribute(2)];
    "del_attrs"/1 => det(del_attrs), State, [];
    "term_attvars"/2 => det(term_attvars), State, [];
}

/// The module and the value of each attribute in a chain.
#[inline]
fn pairs(mut chain: Term) -> impl Iterator<Item = [Term; 2]> {
    let mut guard = CycleGuard::default();
    std::iter::from_fn(move || {
        let [module, value, more] =
            chain.as_structure(atom!("att")).filter(|_| !guard.revisits(chain))?;
        chain = more;
        Some([module, value])
    })
}

fn get_attr(m: &mut Machine, [variable, module, value]: [Term; 3]) -> Outcome {
    if !variable.is_attributed() {
        return Ok(false);
    }
    m.expect_atom(module)?;
    let found = pairs(variable.attributes()).find(|[owner, _]| *owner == module);
    Ok(found.is_some_and(|[_, found]| m.unify(value, found)))
}

fn put_attr(m: &mut Machine, [variable, module, value]: [Term; 3]) -> Outcome {
    expect_variable(m, variable)?;
    m.expect_atom(module)?;
    let mut pairs: SmallVec<[_; 4]> = pairs(variable.attributes()).collect();
    match pairs.iter_mut().find(|[owner, _]| *owner == module) {
        Some(pair) => pair[1] = value,
        None => pairs.push([module, value]),
    }
    rebuild(m, variable, &pairs);
    Ok(true)
}

fn del_attr(m: &mut Machine, [variable, module]: [Term; 2]) -> Outcome {
    m.expect_atom(module)?;
    if variable.is_attributed() {
        let pairs = pairs(variable.attributes());
        rebuild(
            m,
            variable,
            &pairs.filter(|[owner, _]| *owner != module).collect::<SmallVec<[_; 4]>>(),
        );
    }
    Ok(true)
}

/// A new chain costs no more than assigning into the old one, which `get_attrs/2` may have handed out.
fn rebuild(m: &mut Machine, variable: Term, pairs: &[[Term; 2]]) {
    let link =
        |more, &[module, value]: &[Term; 2]| m.heap.compound(atom!("att"), &[module, value, more]);
    let chain = pairs.iter().rev().fold(Term::NIL, link);
    m.set_attributes(variable, chain);
}

fn get_attrs(m: &mut Machine, [variable, attributes]: [Term; 2]) -> Outcome {
    Ok(variable.is_attributed() && m.unify(attributes, variable.attributes()))
}

fn put_attrs(m: &mut Machine, [variable, attributes]: [Term; 2]) -> Outcome {
    expect_variable(m, variable)?;
    m.set_attributes(variable, attributes);
    Ok(true)
}

fn del_attrs(m: &mut Machine, [variable]: [Term; 1]) -> Outcome {
    if variable.is_attributed() {
        m.set_attributes(variable, Term::NIL);
    }
    Ok(true)
}

fn expect_variable(m: &mut Machine, term: Term) -> Result<(), Exception> {
    if term.is_var() { Ok(()) } else { Err(m.uninstantiation_error(term)) }
}

/// The attributed variables of a term, each followed by those in its attributes.
fn term_attvars(m: &mut Machine, [term, variables]: [Term; 2]) -> Outcome {
    let attributed =
        |term| Subterms::of(term).filter(|subterm| subterm.is_attributed()).collect::<Vec<_>>();
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<_> = attributed(term).into_iter().rev().collect();
    while let Some(variable) = pending.pop() {
        if seen.insert(variable) {
            found.push(variable);
            pending.extend(attributed(variable.attributes()).into_iter().rev());
        }
    }
    let found = m.heap.list(found);
    Ok(m.unify(variables, found))
}
