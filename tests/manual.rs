//! The manual names every built-in and every predicate that a library exports.

mod support;

use std::collections::BTreeSet;
use std::fs;

use plc_runtime::machine::{Builtin, Machine};
use plc_runtime::syntax::{Cursor, ReadOptions, read_clause};
use plc_runtime::term::{FixedAtoms, Term};

use support::{files_below, project_path};

#[test]
fn every_predicate_is_documented() {
    let mut m = Machine::new(FixedAtoms::of_runtime()).unwrap();
    let mut predicates: BTreeSet<(String, usize)> = Builtin::all()
        .iter()
        .map(|builtin| (m.atoms.text(builtin.functor.name()).to_owned(), builtin.functor.arity()))
        .collect();
    for file in files_below(&project_path("stdlib"), "pl") {
        predicates.extend(exports(&mut m, &fs::read_to_string(file).unwrap()));
    }
    assert!(predicates.contains(&("append".to_owned(), 3)));

    let documented = documented();
    let missing: Vec<_> = predicates
        .difference(&documented)
        .filter(|(name, _)| !name.starts_with('$'))
        .map(|(name, arity)| format!("{name}/{arity}"))
        .collect();
    assert!(missing.is_empty(), "not in docs/: {}", missing.join(" "));
}

/// The predicates in the module header of `source`, if it has one.
fn exports(m: &mut Machine, source: &str) -> Vec<(String, usize)> {
    if !source.lines().any(|line| line.starts_with(":- module(")) {
        return Vec::new();
    }
    let [user, neck, module, slash, slashes] =
        ["user", ":-", "module", "/", "//"].map(|name| m.atoms.intern(name));
    let options = ReadOptions::new(m, user);
    let header = read_clause(m, source, &mut Cursor::default(), options).ok().flatten();
    let [directive] = header.and_then(|it| it.term.as_structure(neck)).expect("a header");
    let [_, list] = directive.as_structure(module).expect("the header comes first");
    let items = m.list_items(list).expect("a list of exports");
    let indicator = |item: Term| {
        let ([name, arity], hidden) = (item.as_structure(slash).map(|parts| (parts, 0)))
            .or_else(|| item.as_structure(slashes).map(|parts| (parts, 2)))?;
        Some((m.atoms.text(name.as_atom()?).to_owned(), arity.as_int()? as usize + hidden))
    };
    items.into_iter().filter_map(indicator).collect()
}

/// Every predicate that the manual mentions in code quotes.
fn documented() -> BTreeSet<(String, usize)> {
    let mut found = BTreeSet::new();
    for page in files_below(&project_path("docs"), "md") {
        for line in fs::read_to_string(page).unwrap().lines() {
            found.extend(line.split('`').skip(1).step_by(2).filter_map(indicators).flatten());
        }
    }
    found
}

/// Reads `name/2`, `(op)/2`, `name//1`, `name/2,3` or `name/2..5`.
fn indicators(span: &str) -> Option<Vec<(String, usize)>> {
    let (name, arities) = span.rsplit_once('/')?;
    let (name, hidden) = match name.strip_suffix('/') {
        Some(rule) if rule.ends_with(char::is_alphanumeric) => (rule, 2),
        _ => (name, 0),
    };
    let name = name.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(name);
    let name = name.trim_matches('\'').replace("\\|", "|");
    let mut found = Vec::new();
    for range in arities.split(',') {
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let range = first.trim().parse::<usize>().ok()?..=last.trim().parse().ok()?;
        found.extend(range.map(|arity| (name.clone(), arity + hidden)));
    }
    Some(found)
}
