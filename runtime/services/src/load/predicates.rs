//! The built-ins that ask about loading, or adjust it.

use std::path::Path;

use plc_engine::database::{USER, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{Atom, Term};

use super::LOADER;
use super::locate::locate;

builtins! {
    "exists_source"/1 => det(|m, [spec]| Ok(locate(m, strip_module(USER, spec).1)?.is_some())), State, [RunsHooks];
    "prolog_load_context"/2 => control(load_context), State, [MakesAtoms];
    "source_location"/2 => det(source_location), State, [MakesAtomsIn(1)];
    "source_file"/1 => control(source_file), State, [MakesAtomsIn(1)];
    "style_check"/1 => det(style_check), State, [MakesAtomsIn(1)];
}

fn absolute(m: &mut Machine, name: Atom) -> std::path::PathBuf {
    let path = Path::new(m.atoms.text(name));
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

fn path_term(m: &mut Machine, path: &Path) -> Term {
    m.atoms.intern(&path.to_string_lossy()).term()
}

fn load_context(m: &mut Machine, [key, value]: [Term; 2]) -> Result<Step, Exception> {
    let Some(context) = m.services[&LOADER].active.last() else { return Ok(Step::Fail) };
    let (module, term, outer, inner) =
        (context.module, context.term, context.name, context.origin.file);
    let names =
        context.variables.iter().map(|it| m.heap.compound(atom!("="), &[it.name.term(), it.term]));
    let names: Vec<Term> = names.collect();
    let mut entries = vec![
        (atom!("module"), module.term()),
        (atom!("dialect"), atom!("swi").term()),
        (atom!("term"), term),
        (atom!("variable_names"), m.heap.list(names)),
    ];
    if entries.iter().all(|entry| entry.0.term() != key) {
        let (source, file) = (absolute(m, outer), absolute(m, inner));
        let paths = [
            (atom!("source"), &*source),
            (atom!("file"), &*file),
            (atom!("directory"), file.parent().unwrap_or(&file)),
        ];
        entries.extend(paths.map(|(key, path)| (key, path_term(m, path))));
    }
    let pairs: Vec<Term> =
        entries.into_iter().map(|(key, value)| m.heap.cons(key.term(), value)).collect();
    let pattern = m.heap.cons(key, value);
    m.any_of(pattern, pairs)
}

fn source_location(m: &mut Machine, [file, line]: [Term; 2]) -> Outcome {
    let Some(origin) = m.services[&LOADER].active.last().map(|context| context.origin) else {
        return Ok(false);
    };
    let path = absolute(m, origin.file);
    let path = path_term(m, &path);
    Ok(m.unify(file, path) && m.unify(line, Term::int(origin.line.into())))
}

fn source_file(m: &mut Machine, [file]: [Term; 1]) -> Result<Step, Exception> {
    let names: Vec<Atom> = m.services[&LOADER].loaded.iter().map(|file| file.name).collect();
    let paths: Vec<_> = names.into_iter().map(|name| absolute(m, name)).collect();
    let paths: Vec<Term> = paths.iter().map(|path| path_term(m, path)).collect();
    m.any_of(file, paths)
}

/// `+Check` or `-Check`, for the rest of the file. Checks that plc does not make are accepted.
fn style_check(m: &mut Machine, [changes]: [Term; 1]) -> Outcome {
    crate::database::for_each_item(m, USER, changes, |m, _, change| {
        let sign = change
            .as_compound()
            .filter(|it| it.arity() == 1 && matches!(it.name(), atom!("+") | atom!("-")));
        let Some(sign) = sign else { return Err(m.domain_error(atom!("style_name"), change)) };
        let (check, is_on) = (m.expect_atom(sign.arg(0))?, sign.name() == atom!("+"));
        match (check, m.services[&LOADER].active.last_mut()) {
            (atom!("singleton"), Some(context)) => context.warns_of_singletons = is_on,
            (atom!("discontiguous"), Some(context)) => context.warns_of_clauses_apart = is_on,
            _ => {}
        }
        Ok(())
    })
}
