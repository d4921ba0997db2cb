//! A stretch of a file that is a module of its own, as a unit of tests is. It sees the predicates,
//! the operators and the hooks of the module around it.

use plc_engine::database::{SYSTEM, USER};
use plc_engine::machine::{Machine, Outcome};
use plc_syntax::DoubleQuotes;
use plc_term::{Atom, Term};

use super::diagnostic::emit;
use super::file::expect_load;
use super::{Diagnostic, Kind, LOADER, Location};

builtins! {
    "$enter_module"/1 => det(enter), State, [Anything];
    "$leave_module"/1 => det(leave), State, [Anything];
}

pub struct Section {
    start: Location,
    outer_quotes: DoubleQuotes,
}

fn enter(m: &mut Machine, [name]: [Term; 1]) -> Outcome {
    let inner = m.expect_atom(name)?;
    let outer = expect_load(m, atom!("begin_tests"))?.module;
    let has_file = m.database.module(inner).is_some_and(|it| it.file.is_some());
    if has_file || inner == SYSTEM || m.database.lineage(outer).any(|it| it == inner) {
        return Err(m.permission_error(atom!("create"), atom!("module"), name));
    }
    m.database.module_mut(inner).outer = Some(outer);
    // Those of `user` hold everywhere already.
    let operators: Vec<_> =
        m.operators.definitions().filter(|it| it.0 == outer && outer != USER).collect();
    operators.into_iter().for_each(|(_, operator)| m.operators.define(inner, operator));
    let context = m.services[&LOADER].context();
    let section = Section { start: context.location(), outer_quotes: m.flags.double_quotes };
    context.sections.push(section);
    m.flags.enter_new_module();
    switch_to(m, inner);
    Ok(true)
}

/// Fails unless that is the innermost section.
fn leave(m: &mut Machine, [name]: [Term; 1]) -> Outcome {
    let context = expect_load(m, atom!("end_tests"))?;
    Ok(context.module.term() == name && close_innermost(m).is_some())
}

/// Warns of the sections that the file just read has left open.
pub fn close_all(m: &mut Machine) {
    while let Some(start) = close_innermost(m) {
        emit(
            m,
            Diagnostic {
                kind: Kind::FailedDirective,
                message: "this unit of tests does not end".into(),
                hint: Some("put `:- end_tests(Unit).` after its last test".into()),
                location: Some(start),
            },
        );
    }
}

/// Gives the place where it started.
fn close_innermost(m: &mut Machine) -> Option<Location> {
    let context = m.services[&LOADER].context();
    let (section, inner) = (context.sections.pop()?, context.module);
    m.flags.double_quotes = section.outer_quotes;
    switch_to(m, m.database.parent(inner).unwrap_or(USER));
    Some(section.start)
}

fn switch_to(m: &mut Machine, module: Atom) {
    m.services[&LOADER].context().module = module;
    m.operators.source_module = module;
}
