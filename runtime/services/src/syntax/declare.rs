//! `op/3` and `current_op/3`.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_syntax::{Fixity, MAX_PRIORITY, OpKind, Operator};
use plc_term::{Atom, CompactSort, Term, View};

builtins! {
    "op"/3 => det(op), State, [];
    "current_op"/3 => control(current_op), State, [MakesAtoms];
}

fn op(m: &mut Machine, [priority, kind, names]: [Term; 3]) -> Outcome {
    declare_operators(m, m.operators.source_module, priority, kind, names).map(|()| true)
}

/// `op/3` in `module`, or in the modules with which the names are qualified.
pub fn declare_operators(
    m: &mut Machine,
    module: Atom,
    priority: Term,
    kind: Term,
    names: Term,
) -> Result<(), Exception> {
    if priority.deref().is_var() || kind.deref().is_var() {
        return Err(m.instantiation_error());
    }
    let (module, names) = unqualify(module, names);
    let names = match names.as_atom() {
        Some(Atom::NIL) if !m.flags.iso => Vec::new(),
        Some(_) => vec![names],
        None => m.list_items(names)?,
    };
    if !priority.deref().is_integer() {
        return Err(m.type_error(atom!("integer"), priority));
    }
    let (priority, kind) = (expect_priority(m, priority)?, expect_kind(m, kind)?);
    let mut definitions = Vec::new();
    for name in names {
        let (module, name) = unqualify(module, name);
        let operator = Operator { name: m.expect_atom(name)?, priority, kind };
        check_permission(m, module, operator)?;
        definitions.push((module, operator));
    }
    for (module, operator) in definitions {
        m.atoms.pin(operator.name);
        m.operators.define(m.atoms.pin(module), operator);
    }
    Ok(())
}

fn unqualify(module: Atom, term: Term) -> (Atom, Term) {
    match term.as_structure(atom!(":")) {
        Some([qualifier, plain]) if let Some(module) = qualifier.as_atom() => (module, plain),
        _ => (module, term.deref()),
    }
}

fn expect_priority(m: &mut Machine, priority: Term) -> Result<u16, Exception> {
    let value = priority.as_int().and_then(|value| u16::try_from(value).ok());
    (value.filter(|&value| value <= MAX_PRIORITY))
        .ok_or_else(|| m.domain_error(atom!("operator_priority"), priority))
}

fn expect_kind(m: &mut Machine, kind: Term) -> Result<OpKind, Exception> {
    OpKind::from_name(m.expect_atom(kind)?)
        .ok_or_else(|| m.domain_error(atom!("operator_specifier"), kind))
}

fn check_permission(m: &mut Machine, module: Atom, operator: Operator) -> Result<(), Exception> {
    let Operator { name, priority, kind } = operator;
    let roles = m.operators.roles(module, name);
    let is_ambiguous = match kind.fixity() {
        Fixity::Prefix => false,
        Fixity::Infix => priority > 0 && roles.postfix.is_some(),
        Fixity::Postfix => priority > 0 && roles.infix.is_some(),
    };
    let action = match name {
        atom!(",") => atom!("modify"),
        atom!("|") if kind.fixity() != Fixity::Infix || (1..=1000).contains(&priority) => {
            atom!("create")
        }
        atom!("[]") | atom!("{}") if m.flags.iso => atom!("create"),
        _ if is_ambiguous && m.flags.iso => atom!("create"),
        _ => return Ok(()),
    };
    Err(m.permission_error(action, atom!("operator"), name.term()))
}

fn current_op(m: &mut Machine, [priority, kind, name]: [Term; 3]) -> Result<Step, Exception> {
    if !priority.is_var() {
        if !m.flags.iso && !priority.is_integer() {
            return Err(m.type_error(atom!("integer"), priority));
        }
        expect_priority(m, priority)?;
    }
    if !kind.is_var() {
        expect_kind(m, kind)?;
    }
    let (module, name) = unqualify(m.operators.source_module, name);
    let mut operators: Vec<Operator> = match name.view() {
        View::Var(_) => m.operators.visible(module).collect(),
        View::Atom(name) => m.operators.roles(module, name).all().collect(),
        _ => return Err(m.type_error(atom!("atom"), name)),
    };
    operators.retain(|operator| {
        (priority.is_var() || priority == Term::int(operator.priority.into()))
            && (kind.is_var() || kind == operator.kind.name().term())
    });
    // The order must not depend on how atoms happen to be numbered.
    operators.compact_sort_by_key(|operator| (m.atoms.text(operator.name), operator.kind));
    m.solutions([priority, kind, name], operators.into_iter(), |m, [priority, kind, name], it| {
        Ok(m.unify(priority, Term::int(it.priority.into()))
            && m.unify(kind, it.kind.name().term())
            && m.unify(name, it.name.term()))
    })
}
