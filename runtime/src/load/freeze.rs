//! Freezes what loading has built into bytes, and thaws it in the executable.
//!
//! Atoms are written as their numbers, so the atom table must be frozen last. Equal states give
//! equal bytes.

use super::LoadedFile;
use super::bytes::{Reader, Writer};
use crate::database::{Kept, PredicateId, SYSTEM};
use crate::interpreter;
use crate::machine::Machine;
use crate::native::Unit;
use crate::term::Atom;

/// Gives a machine made for an image the state that its program was frozen in.
pub fn start(m: &mut Machine) {
    if let Some(image) = m.image {
        m.thaw_program(image.program.state.as_slice(), Some(image.program));
    }
}

impl Machine {
    /// One library module, for [`Unit::state`]. A static predicate's clauses must be `kept`,
    /// unless the unit will have code for it.
    pub fn freeze_library(&mut self, module: Atom, kept: impl Fn(PredicateId) -> Kept) -> Vec<u8> {
        let predicates =
            self.database.known().filter(|&id| self.database[id].module == module).collect();
        self.freeze_unit(&[module], predicates, kept).finish()
    }

    /// The program's modules, its dynamic clauses wherever they are, its operators, flags and
    /// global variables. `kept` is as for [`Machine::freeze_library`].
    pub fn freeze_program(&mut self, kept: impl Fn(PredicateId) -> Kept) -> Vec<u8> {
        let mut modules = self.database.module_names();
        modules.retain(|&module| !self.database.is_library(module));
        let belongs =
            |&id: &PredicateId| !self.database[id].is_library || self.database[id].is_dynamic;
        let predicates = self.database.known().filter(belongs).collect();
        let mut out = self.freeze_unit(&modules, predicates, kept);
        self.database.freeze_withheld(&mut out);
        out.each(&self.loader.loaded, |out, file| {
            out.atom(file.name);
            out.optional(file.module, Writer::atom);
        });
        out.each(self.globals.entries(), |out, (name, value)| {
            out.atom(name);
            out.record(&self.record(value));
        });
        let names = self.globals.entries().into_iter().map(|(name, _)| name);
        let anchored: Vec<_> = names.filter(|&name| self.globals.is_anchored(name)).collect();
        out.each(anchored, Writer::atom);
        out.each(crate::builtins::state_goals(self), |out, goal| out.record(&self.record(goal)));
        out.finish()
    }

    fn freeze_unit(
        &mut self,
        modules: &[Atom],
        predicates: Vec<PredicateId>,
        kept: impl Fn(PredicateId) -> Kept,
    ) -> Writer {
        let mut out = Writer::default();
        self.database.freeze(&mut out, modules, predicates, kept);
        // An operator can be declared for a module that has nothing else.
        let is_program = modules.contains(&SYSTEM);
        let belongs = |module| {
            if is_program { !self.database.is_library(module) } else { modules.contains(&module) }
        };
        let mut operators: Vec<_> =
            self.operators.definitions().filter(|it| belongs(it.0)).collect();
        operators.sort_by_key(|&(module, operator)| (module, operator.name, operator.kind.name()));
        out.each(operators, |out, (module, operator)| {
            out.atom(module);
            out.operator(operator);
        });
        out
    }

    pub(super) fn thaw_unit(&mut self, input: &mut Reader<'static>, code: Option<&'static Unit>) {
        self.database.attach(input, code);
        input.each::<(), ()>(|input| self.operators.define(input.atom(), input.operator()));
    }

    /// Gives a new machine the state from [`Machine::freeze_program`], and the program's `code`.
    /// Libraries are thawed when they are first used.
    pub fn thaw_program(&mut self, state: &'static [u8], code: Option<&'static Unit>) {
        let input = &mut Reader::new(state);
        self.thaw_unit(input, code);
        self.database.thaw_withheld(input);
        self.loader.loaded = input.each(|input| LoadedFile {
            name: input.atom(),
            identity: None,
            module: input.optional(Reader::atom),
        });
        for _ in 0..input.count() {
            let (name, value) = (input.atom(), self.recall(&input.record()));
            self.set_global(name, value);
        }
        for _ in 0..input.count() {
            self.anchor_global(input.atom());
        }
        for _ in 0..input.count() {
            let goal = self.recall(&input.record());
            // Each is a call to a deterministic built-in that succeeded once before.
            if let crate::machine::Step::Call(module, functor) =
                interpreter::call_goal(self, SYSTEM, goal, &[])
            {
                interpreter::call(self, module, functor);
            }
        }
    }
}
