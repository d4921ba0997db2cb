//! How control and data get into a loaded program, other than through its compiled clauses.

use plc_engine::database::PredicateId;
use plc_services::builtins::state_goals;
use plc_term::{Atom, Subterms, Term as HeapTerm, View};
use rustc_hash::FxHashSet;

use super::{MachineEnvironment, Startup};
use crate::effects::{Effects, Roots};
use crate::program::{PredKey, Program, Symbol};

impl MachineEnvironment {
    pub fn roots(&mut self, program: &Program, startup: &[Startup]) -> Roots {
        let mut stored = self.programs_own_predicates();
        stored.retain(|&id| !program.predicates.contains_key(&self.key_of(id)));
        let mut state: Vec<_> = self.machine.globals.entries().into_iter().map(|it| it.1).collect();
        let settings = state_goals(&mut self.machine);
        state.extend(settings.into_iter().flat_map(|goal| Subterms::of(goal).skip(1)));
        let mut roots = Roots { data: self.atoms_of(&stored, state), ..Roots::default() };
        roots.data.extend(self.renamed_imports());
        if stored.iter().any(|&id| self.machine.database[id].counts().1 > 0) {
            roots.effects |= Effects::CALLS_DATA;
        }

        // The report of an uncaught error asks the hooks in `prolog` for its lines.
        roots.goals.extend(program.predicates.keys().filter(|key| key.module == "prolog"));
        roots.effects.set(Effects::FORMATS_DATA, !roots.goals.is_empty());
        roots.goals.extend(startup.iter().map(|goal| goal.predicate));
        let halt_hooks = self.atom("$at_halt".into());
        if self.machine.globals.get(halt_hooks).is_some() {
            roots.goals.push(PredKey::new("$process", "$run_halt_hooks", 0));
        }
        roots
    }

    /// All but the static code of the library.
    pub(super) fn programs_own_predicates(&mut self) -> Vec<PredicateId> {
        let mut ids = self.machine.database.defined();
        ids.retain(|&id| {
            !self.machine.database[id].is_library || self.machine.database[id].is_dynamic
        });
        ids
    }

    /// Those in the predicates' clauses, and in some more terms.
    pub(super) fn atoms_of(
        &mut self,
        ids: &[PredicateId],
        mut terms: Vec<HeapTerm>,
    ) -> FxHashSet<Symbol> {
        for &id in ids {
            let clauses = self.machine.clauses_of(id);
            terms.extend(clauses.iter().flat_map(|clause| [clause.head, clause.body]));
        }
        let mut atoms = FxHashSet::default();
        let mut symbols = FxHashSet::default();
        for part in terms.into_iter().flat_map(Subterms::of) {
            atoms.extend(part.as_functor().map(|functor| functor.name()));
            // A template of `format/2` can call a goal.
            if let View::Str(text) = part.view() {
                symbols.extend(text.as_str().filter(|text| text.contains('@')).map(Symbol::new));
            }
        }
        symbols.extend(atoms.into_iter().map(|atom| self.symbol(atom)));
        symbols
    }

    /// The own names of the predicates that are imported under another.
    fn renamed_imports(&mut self) -> Vec<Symbol> {
        let database = &self.machine.database;
        let modules = database.module_names().into_iter().filter_map(|name| database.module(name));
        let imports = modules.flat_map(|module| &module.imports);
        let renamed = imports.filter(|(local, (_, original))| *local != original);
        let names: Vec<Atom> = renamed.map(|(_, (_, original))| original.name()).collect();
        names.into_iter().map(|name| self.symbol(name)).collect()
    }
}
