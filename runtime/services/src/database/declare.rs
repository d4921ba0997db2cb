//! Declarations about predicates: `dynamic/1`, `meta_predicate/1` and their like.

use plc_engine::database::{Predicate, USER, is_meta_argument, strip_module};
use plc_engine::interpreter::WalkLimit;
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Atom, Functor, Term, View};

use super::modify::expect_functor;

builtins! {
    "dynamic"/1 => det(dynamic), State, [], ":";
    "dynamic"/2 => det(|m, [specs, _options]| dynamic(m, [specs])), State, [], ":+";
    "thread_local"/1 => det(dynamic), State, [], ":";
    "discontiguous"/1 => det(|m, [specs]| declare(m, specs, |it| it.is_discontiguous = true)), State, [], ":";
    "multifile"/1 => det(multifile), State, [], ":";
    "meta_predicate"/1 => det(meta_predicate), State, [], ":";
    "module_transparent"/1 => det(check_only), State, [], ":";
    "public"/1 => det(check_only), State, [], ":";
    "volatile"/1 => det(check_only), State, [], ":";
    "det"/1 => det(check_only), State, [], ":";
    "non_terminal"/1 => det(check_only), State, [], ":";
}

/// Visits the items of nested lists, comma sequences and `Module:` prefixes, left to right.
pub fn for_each_item(
    m: &mut Machine,
    module: Atom,
    items: Term,
    mut visit: impl FnMut(&mut Machine, Atom, Term) -> Result<(), Exception>,
) -> Outcome {
    let (mut pending, mut limit) = (vec![(module, items)], WalkLimit::new(items));
    while let Some((module, item)) = pending.pop() {
        limit.step(m)?;
        let (module, item) = strip_module(module, item);
        if let Some([first, rest]) = item.as_structure(atom!(",")).or(item.as_structure(atom!(".")))
        {
            pending.extend([(module, rest), (module, first)]);
        } else if item.is_var() {
            return Err(m.instantiation_error());
        } else if item != Term::NIL {
            visit(m, module, item)?;
        }
    }
    Ok(true)
}

/// Reads `Name/Arity` or `Name//Arity`.
pub fn parse_indicator(
    m: &mut Machine,
    module: Atom,
    indicator: Term,
) -> Result<(Atom, Functor), Exception> {
    let (module, indicator) = strip_module(module, indicator);
    let (name, arity) =
        match (indicator.as_structure(atom!("/")), indicator.as_structure(atom!("//"))) {
            (Some([name, arity]), _) => (name, arity),
            (_, Some([name, arity])) => match arity.as_int() {
                Some(count @ 0..=0xffff) => (name, Term::int(count + 2)),
                _ => (name, arity),
            },
            _ => return Err(m.wrong_type(atom!("predicate_indicator"), indicator)),
        };
    let (module, name) = strip_module(module, name);
    Ok((module, expect_functor(m, name, arity)?))
}

fn declare(m: &mut Machine, specs: Term, change: fn(&mut Predicate)) -> Outcome {
    for_each_item(m, USER, specs, |m, module, spec| {
        let (module, functor) = parse_indicator(m, module, spec)?;
        let id = m.own_predicate(module, functor)?;
        change(&mut m.database[id]);
        m.database.set_defined(id, true);
        Ok(())
    })
}

fn dynamic(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, specs, |m, module, spec| {
        if let Some([specs, _options]) = spec.as_structure(atom!("as")) {
            return for_each_item(m, module, specs, make_dynamic).map(drop);
        }
        make_dynamic(m, module, spec)
    })
}

fn make_dynamic(m: &mut Machine, module: Atom, spec: Term) -> Result<(), Exception> {
    let (module, functor) = parse_indicator(m, module, spec)?;
    if m.own_or_imported(module, functor).is_some_and(|id| m.database[id].is_dynamic) {
        return Ok(());
    }
    let id = m.own_predicate(module, functor)?;
    let id = m.clause_holder(id);
    let is_foreign = m.database[id].is_library && !m.is_loading_library();
    let predicate = &mut m.database[id];
    if is_foreign || predicate.code.is_some() || (m.flags.iso && predicate.counts().0 > 0) {
        return Err(m.static_procedure_error(module, functor));
    }
    predicate.is_dynamic = true;
    m.database.set_defined(id, true);
    Ok(())
}

fn multifile(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    let is_in_library = m.is_loading_library();
    // A library is compiled before the program that adds clauses to it is known.
    let open =
        |predicate: &mut Predicate| (predicate.is_multifile, predicate.is_dynamic) = (true, true);
    declare(m, specs, if is_in_library { open } else { |predicate| predicate.is_multifile = true })
}

/// For declarations that change nothing here.
fn check_only(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, specs, |m, module, spec| parse_indicator(m, module, spec).map(drop))
}

fn meta_predicate(m: &mut Machine, [heads]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, heads, |m, module, head| {
        let head = m.expect_compound(head)?;
        if let Some(wrong) = head.args().find(|&specifier| !is_specifier(specifier)) {
            return Err(if wrong.is_var() {
                m.instantiation_error()
            } else {
                m.domain_error(atom!("meta_argument_specifier"), wrong)
            });
        }
        let id = m.own_predicate(module, head.functor())?;
        m.database[id].meta = Some(head.args().collect());
        Ok(())
    })
}

fn is_specifier(term: Term) -> bool {
    match term.view() {
        View::Int(extra) => (0..=9).contains(&extra),
        View::Atom(name) => {
            let modes = [
                atom!("+"),
                atom!("-"),
                atom!("?"),
                atom!("*"),
                atom!("@"),
                atom!("++"),
                atom!("--"),
            ];
            modes.contains(&name) || is_meta_argument(term)
        }
        _ => false,
    }
}
