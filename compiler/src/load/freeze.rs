//! The state that the executable starts in.

use plc_engine::database::{Kept, PredicateId};
use plc_engine::image::StartupGoal;
use plc_services::load::freeze_program;
use plc_term::Atom;
use rustc_hash::FxHashSet;

use super::{MachineEnvironment, Startup};
use crate::program::{PredKey, Program};

pub struct Frozen {
    pub state: Vec<u8>,
    pub startup: Vec<StartupGoal>,
    pub atoms: Vec<u8>,
}

impl MachineEnvironment {
    /// Makes the predicates that passes have added known by name, and gives the ids of all.
    pub fn declare(&mut self, program: &Program) -> FxHashSet<PredicateId> {
        let declare = |&key| {
            let (functor, module) = (self.functor(key), self.atom(key.module));
            self.machine.load_library_module(module);
            if self.machine.database.find_defined(module, functor).is_none() {
                self.machine.declare_compiled(module, functor);
            }
            self.machine.database.find_defined(module, functor)
        };
        program.predicates.keys().filter_map(declare).collect()
    }

    /// Compiled predicates lose their clauses, but for those that `keeps_clauses`.
    pub fn freeze_program(
        &mut self,
        program: &Program,
        keeps_clauses: impl Fn(PredKey) -> bool,
        may_reload: bool,
        startup: &[Startup],
    ) -> Frozen {
        let mut bare = self.declare(program);
        bare.retain(|&id| !keeps_clauses(self.key_of(id)));
        let whole = if may_reload { Kept::ClausesForReloading } else { Kept::Clauses };
        let state = freeze_program(&mut self.machine, |id| {
            if bare.contains(&id) { Kept::Nothing } else { whole }
        });
        let startup = startup.iter().map(|goal| {
            let description: Atom = self.machine.atoms.intern(&goal.description);
            StartupGoal { predicate: self.atom(goal.predicate.name), description, kind: goal.kind }
        });
        Frozen { state, startup: startup.collect(), atoms: self.machine.atoms.freeze() }
    }
}
