//! Lifts the predicates that are to be compiled out of the machine's database.

use plc_engine::database::{self, PredicateId};

use super::MachineEnvironment;
use super::goal_data::GoalData;
use super::terms::Converter;
use crate::program::{Clause, Predicate, Program};

/// A predicate with more clauses than this, nearly all of them facts, stays indexed data.
const MOST_COMPILED_FACTS: usize = 256;

impl MachineEnvironment {
    pub(super) fn own_predicates(&mut self, data: GoalData) -> Program {
        self.lift_out(data, |predicate| {
            let (clauses, rules) = predicate.counts();
            !predicate.is_library
                && !predicate.is_dynamic
                && (clauses <= MOST_COMPILED_FACTS || rules * 16 > clauses)
        })
    }

    pub(super) fn library_predicates(&mut self) -> Program {
        self.lift_out(GoalData::AsWritten, |predicate| !predicate.is_dynamic)
    }

    fn lift_out(
        &mut self,
        data: GoalData,
        wanted: impl Fn(&database::Predicate) -> bool,
    ) -> Program {
        let mut program = Program::default();
        for id in self.machine.database.defined() {
            if wanted(&self.machine.database[id])
                && !self.machine.clauses_of(id).iter().any(super::size::is_oversized)
            {
                program.insert(self.predicate(id, data));
            }
        }
        program
    }

    pub(super) fn predicate(&mut self, id: PredicateId, data: GoalData) -> Predicate {
        let (key, sources) = (self.key_of(id), self.machine.clauses_of(id));
        self.origins.insert(key, sources.iter().filter_map(|clause| clause.origin).collect());
        let clauses = sources.into_iter().map(|clause| {
            let mut converter = Converter::default();
            let (head, body) =
                (converter.convert(self, clause.head), converter.convert(self, clause.body));
            let mut variables = converter.variable_count();
            let body = data.apply(self, key.module, body, &mut variables);
            let (body, location) =
                (self.body(key.module, &body), self.location(key, clause.origin));
            Clause { head: head.arguments().to_vec(), body, variables, location }
        });
        Predicate { key, clauses: clauses.collect() }
    }
}
