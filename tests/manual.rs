//! The manual names every built-in and every predicate that a library exports.

#[path = "support/predicates.rs"]
mod predicates;
mod support;

use std::collections::BTreeSet;
use std::fs;

use support::{files_below, project_path};

#[test]
fn every_predicate_is_documented() {
    let predicates = predicates::built_in_or_exported_by("stdlib");
    assert!(predicates.contains(&("append".to_owned(), 3)));

    let documented = documented();
    let missing: Vec<_> = predicates
        .difference(&documented)
        .filter(|(name, _)| !name.starts_with('$'))
        .map(|(name, arity)| format!("{name}/{arity}"))
        .collect();
    assert!(missing.is_empty(), "not in docs/: {}", missing.join(" "));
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
