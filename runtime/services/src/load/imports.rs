//! The predicates that load files and import from them.

use plc_engine::database::{Library, USER, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_syntax::Operator;
use plc_term::{Atom, Functor, Term};

use super::clashes::Clash;
use super::diagnostic::{report, show_predicate};
use super::file::{self, Reload};
use super::libraries::libraries;
use super::locate::expect_source;
use super::{Kind, LOADER};
use crate::database::{for_each_item, parse_indicator};

builtins! {
    "consult"/1 => det(|m, [files]| load(m, files, Reload::Always, ALL, Share::Keep)), State, [LoadsCode], ":";
    "."/2 => det(consult_list), State, [LoadsCode], ":+";
    "ensure_loaded"/1 => det(|m, [files]| load(m, files, Reload::Never, ALL, Share::Keep)), State, [LoadsCode], ":";
    "use_module"/1 => det(|m, [files]| load(m, files, Reload::Never, ALL, Share::Keep)), State, [LoadsCode], ":";
    "use_module"/2 => det(|m, [files, names]| load(m, files, Reload::Never, names, Share::Keep)), State, [LoadsCode], ":+";
    "autoload"/1 => det(|m, [files]| load(m, files, Reload::Never, ALL, Share::Keep)), State, [LoadsCode], ":";
    "autoload"/2 => det(|m, [files, names]| load(m, files, Reload::Never, names, Share::Keep)), State, [LoadsCode], ":+";
    "reexport"/1 => det(|m, [files]| load(m, files, Reload::Never, ALL, Share::Export)), State, [LoadsCode], ":";
    "reexport"/2 => det(|m, [files, names]| load(m, files, Reload::Never, names, Share::Export)), State, [LoadsCode], ":+";
    "load_files"/1 => det(|m, [files]| load_files(m, [files, Term::NIL])), State, [LoadsCode], ":";
    "load_files"/2 => det(load_files), State, [LoadsCode], ":+";
    "import"/1 => det(import), State, [Anything], ":";
}

const ALL: Term = atom!("all").term();

/// What a module does with what it imports.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Share {
    Keep,
    Export,
}

/// Part of a module's interface: predicates, each under its new name and its own, and operators.
struct Selection {
    predicates: Vec<(Functor, Functor)>,
    operators: Vec<Operator>,
}

impl Selection {
    fn whole(m: &Machine, exporter: Atom) -> Selection {
        let module = m.database.module(exporter);
        Selection {
            predicates: module
                .iter()
                .flat_map(|it| &it.exports)
                .map(|&functor| (functor, functor))
                .collect(),
            operators: module.iter().flat_map(|it| &it.exported_operators).copied().collect(),
        }
    }

    /// What `all`, a list or `except(List)` picks from a module's exports.
    fn of(m: &mut Machine, exporter: Atom, names: Term) -> Result<Selection, Exception> {
        let mut rest = Selection::whole(m, exporter);
        if names == ALL {
            return Ok(rest);
        }
        let excepted = names.as_structure(atom!("except")).map(|[list]| list);
        let mut named = Selection { predicates: Vec::new(), operators: Vec::new() };
        for item in m.list_items(excepted.unwrap_or(names))? {
            if let Some(pattern) = item.as_structure::<3>(atom!("op")) {
                let fits = |it: &mut Operator| {
                    let parts =
                        [Term::int(it.priority.into()), it.kind.name().term(), it.name.term()];
                    pattern
                        .iter()
                        .zip(parts)
                        .all(|(&wanted, part)| wanted.is_var() || wanted == part)
                };
                named.operators.extend(rest.operators.extract_if(.., fits));
                continue;
            }
            let (spec, alias) = item
                .as_structure(atom!("as"))
                .map_or((item, None), |[spec, name]| (spec, Some(name)));
            let original = parse_indicator(m, exporter, spec)?.1;
            let local = alias.map_or(Ok(original.name()), |name| m.expect_atom(name))?;
            let import = (Functor::new(local, original.arity()), original);
            if m.resolve(exporter, original).is_none()
                && !rest.predicates.iter().any(|it| it.1 == original)
            {
                let name = show_predicate(m, USER, original);
                report(
                    m,
                    Kind::BadExport,
                    format!("`{}` does not export `{name}`", m.atoms.text(exporter)),
                    None,
                );
            }
            rest.predicates.retain(|it| *it != (original, original));
            rest.predicates.extend(alias.map(|_| import));
            named.predicates.push(import);
        }
        Ok(if excepted.is_some() { rest } else { named })
    }

    fn import(self, m: &mut Machine, exporter: Atom, importer: Atom, share: Share) {
        if importer == exporter {
            return;
        }
        for &(local, original) in &self.predicates {
            let earlier = *m
                .database
                .module_mut(importer)
                .imports
                .entry(local)
                .or_insert((exporter, original));
            if earlier != (exporter, original)
                && m.resolve(earlier.0, earlier.1) != m.resolve(exporter, original)
            {
                resolve_conflict(m, importer, local, earlier.0, (exporter, original));
            }
        }
        self.operators.iter().for_each(|&operator| m.operators.define(importer, operator));
        if share == Share::Export {
            let module = m.database.module_mut(importer);
            let added: Vec<_> = self
                .predicates
                .iter()
                .map(|it| it.0)
                .filter(|it| !module.exports.contains(it))
                .collect();
            module.exports.extend(added);
            module.exported_operators.extend(self.operators);
        }
    }
}

/// The first import of a name stands, except that a program's own module wins over a library.
fn resolve_conflict(
    m: &mut Machine,
    importer: Atom,
    local: Functor,
    earlier: Atom,
    later: (Atom, Functor),
) {
    let both = [earlier, later.0];
    let is_rival = |library: &Library| !library.is_autoloaded && both.contains(&library.module);
    let are_rivals = libraries(m).filter(is_rival).count() == 2;
    match (m.database.is_library(earlier), m.database.is_library(later.0)) {
        (true, true) if are_rivals => {
            m.services[&LOADER].clashes.push(Clash { importer, functor: local, libraries: both })
        }
        (true, false) => _ = m.database.module_mut(importer).imports.insert(local, later),
        (false, true) => {}
        _ => {
            let name = show_predicate(m, USER, local);
            let (earlier, later) = (m.atoms.text(earlier), m.atoms.text(later.0));
            let message = format!(
                "`{name}` is not imported from `{later}`, because `{earlier}` gave one already"
            );
            report(
                m,
                Kind::Redefined,
                message,
                Some(format!("leave one out with `except([{name}])`")),
            );
        }
    }
}

/// Imports all the exports of the module that a file defined, if it defined one.
pub fn import_all(m: &mut Machine, exporter: Option<Atom>, importer: Atom) {
    if let Some(exporter) = exporter {
        Selection::whole(m, exporter).import(m, exporter, importer, Share::Keep);
    }
}

fn load(m: &mut Machine, files: Term, reload: Reload, names: Term, share: Share) -> Outcome {
    for_each_item(m, USER, files, |m, importer, spec| {
        let located = expect_source(m, spec)?;
        m.load_library_module(importer);
        if let Some(exporter) = file::load(m, located, importer, reload)? {
            Selection::of(m, exporter, names)?.import(m, exporter, importer, share);
        }
        Ok(())
    })
}

fn consult_list(m: &mut Machine, [first, rest]: [Term; 2]) -> Outcome {
    let (module, first) = strip_module(USER, first);
    let files = m.heap.cons(first, rest);
    let files = m.heap.compound(atom!(":"), &[module.term(), files]);
    load(m, files, Reload::Always, ALL, Share::Keep)
}

fn load_files(m: &mut Machine, [files, options]: [Term; 2]) -> Outcome {
    let options = m.list_items(options)?;
    let option =
        |name| options.iter().find_map(|option| option.as_structure(name)).map(|[value]| value);
    let is_true = |value: Term| value == atom!("true").term();
    let reload =
        if option(atom!("if")).is_none_or(is_true) { Reload::Always } else { Reload::Never };
    let share =
        if option(atom!("reexport")).is_some_and(is_true) { Share::Export } else { Share::Keep };
    load(m, files, reload, option(atom!("imports")).unwrap_or(ALL), share)
}

/// Imports `Module:Name/Arity` into the module being loaded, or else `user`.
fn import(m: &mut Machine, [spec]: [Term; 1]) -> Outcome {
    let (exporter, functor) = parse_indicator(m, USER, spec)?;
    let selection = Selection { predicates: vec![(functor, functor)], operators: Vec::new() };
    selection.import(m, exporter, m.operators.source_module, Share::Keep);
    Ok(true)
}
