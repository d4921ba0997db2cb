//! Freezes what loading has built into bytes, and thaws it in the executable.
//!
//! Atoms are written as their numbers, so the atom table must be frozen last. Equal states give
//! equal bytes.

use plc_engine::database::bytes::{Reader, Writer};
use plc_engine::database::{Kept, PredicateId, SYSTEM};
use plc_engine::image::Unit;
use plc_engine::interpreter;
use plc_engine::machine::{self, Machine, call_goal};
use plc_term::Atom;

use super::{LOADER, LoadedFile};

/// One library module, for [`Unit::state`]. A static predicate's clauses must be `kept`,
/// unless the unit will have code for it.
pub fn freeze_library(
    m: &mut Machine,
    module: Atom,
    kept: impl Fn(PredicateId) -> Kept,
) -> Vec<u8> {
    let predicates = m.database.known().filter(|&id| m.database[id].module == module).collect();
    freeze_unit(m, &[module], predicates, kept).finish()
}

/// The program's modules, its dynamic clauses wherever they are, its operators, flags and
/// global variables. `kept` is as for [`freeze_library`](super::freeze_library).
pub fn freeze_program(m: &mut Machine, kept: impl Fn(PredicateId) -> Kept) -> Vec<u8> {
    let mut modules = m.database.module_names();
    modules.retain(|&module| !m.database.is_library(module));
    let belongs = |&id: &PredicateId| !m.database[id].is_library || m.database[id].is_dynamic;
    let predicates = m.database.known().filter(belongs).collect();
    let mut out = freeze_unit(m, &modules, predicates, kept);
    m.database.freeze_withheld(&mut out);
    out.each(&m.services[&LOADER].loaded, |out, file| {
        out.atom(file.name);
        out.optional(file.module, Writer::atom);
    });
    out.each(m.globals.entries(), |out, (name, value)| {
        out.atom(name);
        out.record(&m.record(value));
    });
    let names = m.globals.entries().into_iter().map(|(name, _)| name);
    let anchored: Vec<_> = names.filter(|&name| m.globals.is_anchored(name)).collect();
    out.each(anchored, Writer::atom);
    out.each(crate::builtins::state_goals(m), |out, goal| out.record(&m.record(goal)));
    out.finish()
}

fn freeze_unit(
    m: &mut Machine,
    modules: &[Atom],
    predicates: Vec<PredicateId>,
    kept: impl Fn(PredicateId) -> Kept,
) -> Writer {
    let mut out = Writer::default();
    m.database.freeze(&mut out, modules, predicates, kept);
    // An operator can be declared for a module that has nothing else.
    let is_program = modules.contains(&SYSTEM);
    let belongs = |module| {
        if is_program { !m.database.is_library(module) } else { modules.contains(&module) }
    };
    let mut operators: Vec<_> = m.operators.definitions().filter(|it| belongs(it.0)).collect();
    operators.sort_by_key(|&(module, operator)| (module, operator.name, operator.kind.name()));
    out.each(operators, |out, (module, operator)| {
        out.atom(module);
        out.operator(operator);
    });
    out
}

pub(super) fn thaw_unit(m: &mut Machine, input: &mut Reader<'static>, code: Option<&'static Unit>) {
    m.database.attach(input, code);
    input.each::<(), ()>(|input| m.operators.define(input.atom(), input.operator()));
}

/// Gives a new machine the state from [`freeze_program`], and the program's `code`.
/// Libraries are thawed when they are first used.
pub fn thaw_program(m: &mut Machine, state: &'static [u8], code: Option<&'static Unit>) {
    let input = &mut Reader::new(state);
    thaw_unit(m, input, code);
    m.database.thaw_withheld(input);
    m.services[&LOADER].loaded = input.each(|input| LoadedFile {
        name: input.atom(),
        identity: None,
        module: input.optional(Reader::atom),
    });
    for _ in 0..input.count() {
        let (name, value) = (input.atom(), m.recall(&input.record()));
        m.set_global(name, value);
    }
    for _ in 0..input.count() {
        m.anchor_global(input.atom());
    }
    for _ in 0..input.count() {
        let goal = m.recall(&input.record());
        // Each is a call to a deterministic built-in that succeeded once before.
        if let machine::Step::Call(module, functor) = call_goal(m, SYSTEM, goal, &[]) {
            interpreter::call(m, module, functor);
        }
    }
}
