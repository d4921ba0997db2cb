//! Reading, setting and creating flags.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{
    self as term, Atom, Attributes, CompactSort, DEFAULT_STACK_LIMIT, Subterms, Term, View,
};

use super::standard::{self, boolean};
use super::{Domain, SETTINGS, Setting};
use crate::arith::Number;

builtins! {
    "current_prolog_flag"/2 => control(current_flag), State, [MakesAtomsIn(1), MakesAtomsIn(2)];
    "set_prolog_flag"/2 => det(set_flag), State, [];
    "create_prolog_flag"/3 => det(create_flag), State, [];
}

fn domain_of(m: &Machine, name: Atom) -> Option<Domain> {
    let standard = || standard::all().find(|&(known, _)| known == name).map(|(_, domain)| domain);
    m.services[&SETTINGS].0.get(&name).map(|setting| setting.domain).or_else(standard)
}

fn value_of(m: &mut Machine, name: Atom) -> Result<Option<Term>, Exception> {
    let value = match m.services[&SETTINGS].0.get(&name).map(|setting| setting.value.clone()) {
        Some(record) => Some(m.recall(&record)),
        None => standard::value(m, name)?,
    };
    // The standard has its own words for these two.
    if m.flags.iso && matches!(name, atom!("debug") | atom!("char_conversion")) {
        return Ok(Some(
            if value == Some(boolean(true)) { atom!("on") } else { atom!("off") }.term(),
        ));
    }
    Ok(value)
}

fn current_flag(m: &mut Machine, [name, value]: [Term; 2]) -> Result<Step, Exception> {
    if name.is_var() {
        let mut names: Vec<_> = standard::all()
            .map(|(name, _)| name)
            .chain(m.services[&SETTINGS].0.keys().copied())
            .collect();
        names.compact_sort_by_key(|&name| m.atoms.text(name));
        names.dedup();
        return m.solutions([name, value], names.into_iter(), |m, [name, value], known| {
            Ok(value_of(m, known)?
                .is_some_and(|found| m.unify(name, known.term()) && m.unify(value, found)))
        });
    }
    let atom = m.expect_atom(name)?;
    match value_of(m, atom)? {
        Some(found) => Ok(m.unify(value, found).into()),
        None if m.flags.iso => Err(m.domain_error(atom!("prolog_flag"), name)),
        None => Ok(Step::Fail),
    }
}

fn set_flag(m: &mut Machine, [name, value]: [Term; 2]) -> Outcome {
    let flag = m.expect_atom(name)?;
    let domain = match domain_of(m, flag) {
        Some(domain) => domain,
        None if m.flags.iso && !value.is_var() => {
            return Err(m.domain_error(atom!("prolog_flag"), name));
        }
        None => natural_domain(value),
    };
    let value = admit(m, flag, domain, value)?;
    store(m, flag, domain, value);
    Ok(true)
}

fn create_flag(m: &mut Machine, [name, value, options]: [Term; 3]) -> Outcome {
    let flag = m.expect_atom(name)?;
    let options = m.list_items(options)?;
    let option = |key| {
        options.iter().find_map(|option| option.as_structure(key)).and_then(|[it]| it.as_atom())
    };
    match domain_of(m, flag) {
        Some(_) if option(atom!("keep")) == Some(atom!("true")) => return Ok(true),
        Some(Domain::ReadOnly) => return set_flag(m, [name, value]),
        _ if standard::all().any(|(known, _)| known == flag) => return set_flag(m, [name, value]),
        _ => {}
    }
    let named = |kind| TYPES.iter().find(|&&(name, _)| name == kind).map(|&(_, domain)| domain);
    let domain = option(atom!("type")).and_then(named).unwrap_or_else(|| natural_domain(value));
    let value = admit(m, flag, domain, value)?;
    let is_fixed = option(atom!("access")) == Some(atom!("read_only"));
    store(m, flag, if is_fixed { Domain::ReadOnly } else { domain }, value);
    Ok(true)
}

const TYPES: [(Atom, Domain); 5] = [
    (atom!("boolean"), Domain::Boolean),
    (atom!("atom"), Domain::Atom),
    (atom!("integer"), Domain::Integer),
    (atom!("float"), Domain::Float),
    (atom!("term"), Domain::Term),
];

/// The domain that a new flag takes from its first value.
fn natural_domain(value: Term) -> Domain {
    match value.view() {
        View::Atom(atom!("true") | atom!("false") | atom!("on") | atom!("off")) => Domain::Boolean,
        View::Atom(atom!("[]")) => Domain::Term,
        View::Atom(_) => Domain::Atom,
        View::Int(_) | View::Big(_) => Domain::Integer,
        View::Float(_) => Domain::Float,
        _ => Domain::Term,
    }
}

/// The value as the flag would hold it, if it may.
fn admit(m: &mut Machine, flag: Atom, domain: Domain, value: Term) -> Result<Term, Exception> {
    if !term::is_ground(value) {
        return Err(m.instantiation_error());
    }
    let wanted = match (domain, value.as_atom(), Number::of_term(value)) {
        (Domain::ReadOnly, _, _) => {
            return Err(m.permission_error(atom!("modify"), atom!("flag"), flag.term()));
        }
        (Domain::Boolean, Some(atom!("true") | atom!("on")), _) => return Ok(boolean(true)),
        (Domain::Boolean, Some(atom!("false") | atom!("off")), _) => return Ok(boolean(false)),
        (Domain::Float, _, Some(number)) => return Ok(m.heap.float(number.to_f64())),
        (Domain::Term, _, _) | (Domain::Atom, Some(_), _) => return Ok(value),
        (Domain::Integer, _, _) if value.is_integer() => return Ok(value),
        (Domain::OneOf(choices), Some(choice), _) if choices.contains(&choice) => return Ok(value),
        _ if m.flags.iso => {
            let pair = m.heap.compound(atom!("+"), &[flag.term(), value]);
            return Err(m.domain_error(atom!("flag_value"), pair));
        }
        (Domain::OneOf(_), Some(_), _) => return Err(m.domain_error(flag, value)),
        (Domain::OneOf(_) | Domain::Atom, _, _) => atom!("atom"),
        (Domain::Boolean, _, _) => atom!("bool"),
        (Domain::Integer, _, _) => atom!("integer"),
        (Domain::Float, _, _) => atom!("float"),
    };
    Err(m.type_error(wanted, value))
}

fn store(m: &mut Machine, flag: Atom, domain: Domain, value: Term) {
    if standard::assign(m, flag, value) {
        return;
    }
    // The collector of atoms does not look at flags.
    for functor in Subterms::of(value).filter_map(Term::as_functor) {
        m.atoms.pin(functor.name());
    }
    let value = m.record_with(value, Attributes::Drop);
    m.services[&SETTINGS].0.insert(m.atoms.pin(flag), Setting { value, domain });
}

/// Whether one of the flags that are fields has the value that a new machine gives it.
fn is_initial(m: &mut Machine, name: Atom, value: Term) -> bool {
    if name == atom!("stack_limit") {
        return value == Term::index(DEFAULT_STACK_LIMIT);
    }
    if standard::LIVE.iter().all(|&(live, _)| live != name) {
        return false;
    }
    let own = std::mem::take(&mut m.flags);
    let initial = standard::value(m, name);
    m.flags = own;
    initial == Ok(Some(value))
}

/// Calls that would give a new machine the flags of this one.
pub(crate) fn restoring_goals(m: &mut Machine) -> Vec<Term> {
    let settings = m.services[&SETTINGS].0.iter().map(|(&name, setting)| (name, setting.domain));
    let flags: Vec<_> = settings.chain(standard::LIVE.iter().copied()).collect();
    let mut goals = Vec::new();
    for (name, domain) in flags {
        let Ok(Some(mut value)) = value_of(m, name) else { continue };
        if name == atom!("stack_limit") {
            // An executable must not inherit the compiler's ration of address space.
            value = Term::index(m.wanted_stack_limit());
        }
        if is_initial(m, name, value) {
            continue;
        }
        let option = match TYPES.iter().find(|&&(_, known)| known == domain) {
            Some((kind, _)) => m.heap.compound(atom!("type"), &[kind.term()]),
            None if domain == Domain::ReadOnly => {
                m.heap.compound(atom!("access"), &[atom!("read_only").term()])
            }
            None => m.heap.compound(atom!("type"), &[atom!("atom").term()]),
        };
        let options = m.heap.list([option]);
        goals.push(m.heap.compound(atom!("create_prolog_flag"), &[name.term(), value, options]));
    }
    goals
}
