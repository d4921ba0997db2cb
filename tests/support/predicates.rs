//! The predicates that plc provides, by name and arity.

use std::collections::BTreeSet;
use std::fs;

use plc_engine::machine::Machine;
use plc_services::syntax::read_clause;
use plc_services::{builtin_table, new_machine, runtime_atoms};
use plc_syntax::Cursor;
use plc_term::Term;

use crate::support::{files_below, project_path};

/// The built-ins written in Rust, and the exports of the modules in a folder.
pub fn built_in_or_exported_by(folder: &str) -> BTreeSet<(String, usize)> {
    let mut m = new_machine(runtime_atoms()).unwrap();
    let mut predicates: BTreeSet<(String, usize)> = builtin_table()
        .all()
        .map(|builtin| (m.atoms.text(builtin.functor.name()).to_owned(), builtin.functor.arity()))
        .collect();
    for file in files_below(&project_path(folder), "pl") {
        predicates.extend(exports(&mut m, &fs::read_to_string(file).unwrap()));
    }
    predicates
}

/// The predicates in the module header of `source`, if it has one.
fn exports(m: &mut Machine, source: &str) -> Vec<(String, usize)> {
    if !source.lines().any(|line| line.starts_with(":- module(")) {
        return Vec::new();
    }
    let [user, neck, module, slash, slashes] =
        ["user", ":-", "module", "/", "//"].map(|name| m.atoms.intern(name));
    let options = m.flags.read_options(user);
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
