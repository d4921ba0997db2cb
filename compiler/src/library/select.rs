//! Chooses the library modules that a program is linked with.

use std::collections::BTreeSet;

use plc_runtime::term::{Atom, FixedAtoms};

use super::{Library, Module};
use crate::analyze::Vocabulary;
use crate::load::World;
use crate::program::Symbol;

/// What the runtime calls by name, whatever the program does.
const ALWAYS_LINKED: &str = "$messages";

/// What a program is linked with.
pub struct Selection<'l> {
    pub compiled: Vec<&'l Module>,
    /// Those that only an error message, or a name made at run time, can lead to. Their clauses
    /// take a tenth of the room of their code.
    pub interpreted: Vec<&'l Module>,
}

impl Selection<'_> {
    /// Whether the runtime or one of these modules has the name.
    pub fn mentions(&self, name: Atom) -> bool {
        let mut modules = self.compiled.iter().chain(&self.interpreted);
        (name.0 as usize) < FixedAtoms::of_runtime().count()
            || modules.any(|module| module.mentions.binary_search(&name).is_ok())
    }
}

impl Library {
    /// The modules that a program can reach.
    pub fn modules_for(&self, vocabulary: &Vocabulary, world: &mut World) -> Selection<'_> {
        let autoloaded: BTreeSet<Atom> =
            world.machine.libraries().filter(|it| it.is_autoloaded).map(|it| it.module).collect();
        let (mut named, mut possible) = (Vec::new(), Vec::new());
        for module in &self.modules {
            let name = world.symbol(module.name);
            let is_visible = autoloaded.contains(&module.name)
                || world.machine.database.module(module.name).is_some();
            let exports: Vec<Symbol> =
                module.exports.iter().filter(|_| is_visible).map(|&it| world.symbol(it)).collect();
            let has_hooks = name == "$attributes" && vocabulary.hazards().wakes;
            if has_hooks
                || vocabulary.loads_code()
                || exports.iter().chain([&name]).any(|&it| vocabulary.mentions(it))
            {
                named.push(module.name);
            } else if name == ALWAYS_LINKED
                || exports.iter().any(|&export| vocabulary.may_call(export))
            {
                possible.push(module.name);
            }
        }
        let (compiled, reachable) = (self.with_needs(named), self.with_needs(possible));
        let (compiled, others): (Vec<_>, Vec<_>) =
            self.modules.iter().partition(|it| compiled.contains(&it.name));
        Selection {
            compiled,
            interpreted: others.into_iter().filter(|it| reachable.contains(&it.name)).collect(),
        }
    }

    fn with_needs(&self, mut pending: Vec<Atom>) -> BTreeSet<Atom> {
        let mut reached = BTreeSet::new();
        while let Some(name) = pending.pop() {
            let module = self
                .modules
                .iter()
                .find(|module| module.name == name)
                .filter(|_| reached.insert(name));
            pending.extend(module.iter().flat_map(|module| &module.needs));
        }
        reached
    }
}
