//! Module headers and exports.

use plc_engine::database::{Module, SYSTEM, USER};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_syntax::{OpKind, Operator};
use plc_term::{Atom, Term};

use super::diagnostic::{emit, report, show_predicate};
use super::{Diagnostic, Kind, LOADER};
use crate::database::{for_each_item, parse_indicator};
use crate::syntax::declare_operators;

builtins! {
    "export"/1 => det(export), State, [Anything], ":";
}

fn export(m: &mut Machine, [specs]: [Term; 1]) -> Outcome {
    for_each_item(m, USER, specs, add_export)
}

fn add_export(m: &mut Machine, module: Atom, spec: Term) -> Result<(), Exception> {
    if let Some([priority, kind, names]) = spec.as_structure(atom!("op")) {
        declare_operators(m, module, priority, kind, names)?;
        let (priority, kind) =
            (m.expect_int(priority)? as u16, OpKind::from_name(m.expect_atom(kind)?));
        let names = if names.as_cons().is_some() { m.list_items(names)? } else { vec![names] };
        let operators = names
            .iter()
            .filter_map(|name| Some(Operator { name: name.as_atom()?, priority, kind: kind? }));
        m.database.module_mut(module).exported_operators.extend(operators);
        return Ok(());
    }
    let (module, functor) = parse_indicator(m, module, spec)?;
    let exports = &mut m.database.module_mut(module).exports;
    if !exports.contains(&functor) {
        exports.push(functor);
    }
    Ok(())
}

/// Obeys `:- module(Name, Exports)`.
pub fn begin_module(m: &mut Machine, name: Term, exports: Term) -> Result<(), Exception> {
    let (name, exports) = (m.expect_atom(name)?, m.list_items(exports)?);
    let context = m.services[&LOADER].context();
    let (file, kind) = (context.name, context.kind);
    if context.has_content {
        report(
            m,
            Kind::BadDeclaration,
            "a module header must be the first term of its file".into(),
            None,
        );
        return Ok(());
    }
    let taken =
        m.database.module(name).and_then(|module| module.file).filter(|&other| other != file);
    if let Some(other) = taken.or((name == SYSTEM).then_some(SYSTEM)) {
        let message = format!(
            "the module name `{}` is taken by `{}`",
            m.atoms.text(name),
            m.atoms.text(other)
        );
        report(m, Kind::BadDeclaration, message, None);
        return Ok(());
    }
    if name != USER {
        *m.database.module_mut(name) = Module { kind, file: Some(file), ..Module::default() };
        m.flags.enter_new_module();
    }
    let context = m.services[&LOADER].context();
    (context.module, context.header) = (name, Some(context.location()));
    m.operators.source_module = name;
    m.services[&LOADER]
        .loaded
        .iter_mut()
        .filter(|it| it.name == file)
        .for_each(|it| it.module = Some(name));
    exports.into_iter().try_for_each(|spec| add_export(m, name, spec))
}

/// Warns of the exports that the file just loaded has left undefined.
pub fn check_exports(m: &mut Machine) {
    let (module, Some(header)) =
        (m.services[&LOADER].context().module, m.services[&LOADER].context().header.clone())
    else {
        return;
    };
    for functor in m.database.module(module).map(|it| it.exports.clone()).unwrap_or_default() {
        let is_imported =
            m.database.module(module).is_some_and(|it| it.imports.contains_key(&functor));
        if !is_imported
            && m.database.find_defined(module, functor).is_none()
            && m.resolve(module, functor).is_none()
        {
            let message =
                format!("`{}` is exported but not defined", show_predicate(m, module, functor));
            emit(
                m,
                Diagnostic {
                    kind: Kind::BadExport,
                    message,
                    hint: None,
                    location: Some(header.clone()),
                },
            );
        }
    }
}
