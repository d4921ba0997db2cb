//! Chooses the library modules that a program is linked with.

use std::collections::BTreeSet;

use plc_term::{Atom, AtomTable};

use super::{Library, Module};
use crate::effects::{Effects, Reachable};
use crate::program::Symbol;

/// The runtime reports an uncaught error through this, whatever the program does.
const REPORTER: &str = "$messages";
/// And runs the hooks of attributes through this.
const WAKER: &str = "$attributes";

/// What a program is linked with.
pub struct Selection<'l> {
    pub compiled: Vec<&'l Module>,
    /// Those that only an error message, or a name made at run time, can lead to. Their clauses
    /// take a tenth of the room of their code.
    pub interpreted: Vec<&'l Module>,
}

impl Library {
    /// The modules that a program can reach.
    pub fn modules_for(&self, reachable: &Reachable, atoms: &AtomTable) -> Selection<'_> {
        let has = |effects| reachable.effects.contains(effects);
        let (mut named, mut possible) = (Vec::new(), Vec::new());
        for module in &self.modules {
            let name = Symbol::new(atoms.text(module.name));
            if has(Effects::LOADS_CODE)
                || name == WAKER && has(Effects::SUSPENDS)
                || reachable.libraries.contains(&name)
            {
                named.push(module.name);
            } else if name == REPORTER || has(Effects::CALLS_ANYTHING) {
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
