//! Searching a predicate's stored clauses, and building them on the heap.

use super::{Machine, Resume};
use crate::database::{Predicate, PredicateId, Search, Slot, SourceClause};
use plc_term::template::Template;
use plc_term::{Functor, Term};

impl Machine {
    /// The first clause whose head may match the machine's arguments. If there is another, it leaves
    /// a choice point that saves them and `extra` more, and `retry` must call [`Machine::next_clause`].
    #[inline(always)]
    pub fn first_clause(&mut self, id: PredicateId, extra: usize, retry: Resume) -> Option<Slot> {
        let below = self.barrier();
        self.database.end_searches(below);
        let predicate = &mut self.database[id];
        let arguments = &mut self.args[..predicate.functor.arity()];
        arguments.iter_mut().for_each(|argument| *argument = argument.deref());
        let table = predicate.table();
        let mut cursor = table.search(arguments);
        let first = table.next(&mut cursor)?;
        if let Some(upcoming) = table.next_likely(&mut cursor, arguments) {
            table.add_reader(&cursor);
            let saved = arguments.len() + extra;
            self.database.searches.push(Search {
                predicate: id,
                cursor,
                upcoming,
                below,
                saved: saved as u32,
            });
            self.push_alternative_with_arguments(retry, saved);
        }
        Some(first)
    }

    /// Goes on with the search whose choice point has just been popped.
    #[inline(always)]
    pub fn next_clause(&mut self, retry: Resume) -> (PredicateId, Slot) {
        let below = self.barrier();
        while self.database.searches.last().is_some_and(|search| search.below.is_newer_than(below))
        {
            self.database.end_search();
        }
        let search = self.database.searches.last_mut().expect("the choice point has its search");
        let (id, slot, saved) = (search.predicate, search.upcoming, search.saved);
        let predicate = &self.database.predicates[id.0 as usize];
        let arguments = &mut self.args[..predicate.functor.arity()];
        arguments.iter_mut().for_each(|argument| *argument = argument.deref());
        if let Some(upcoming) = predicate.clauses.next_likely(&mut search.cursor, arguments) {
            search.upcoming = upcoming;
            self.push_alternative_with_arguments(retry, saved as usize);
        }
        (id, slot)
    }

    /// Unifies the first `arity` words of a template with the machine's arguments.
    #[inline(always)]
    pub fn unify_head(&mut self, template: Template, arity: usize, variables: &mut [Term]) -> bool {
        template.unify_head(&mut self.heap, &mut self.trail, &self.args[..arity], variables)
    }

    /// Builds a predicate's clauses on the heap, in order.
    pub fn clauses_of(&mut self, id: PredicateId) -> Vec<SourceClause> {
        let slots = self.database[id].table().slots();
        slots.into_iter().map(|slot| self.build_clause(id, slot)).collect()
    }

    pub fn build_clause(&mut self, id: PredicateId, slot: Slot) -> SourceClause {
        let Predicate { functor, ref clauses, .. } = self.database[id];
        let clause = clauses.clause(slot);
        let (template, mut variables) = (clause.template(), clause.fresh_variables());
        let mut build = |word: &Term| template.build(&mut self.heap, *word, &mut variables);
        let arguments: Vec<Term> = template.0[..functor.arity()].iter().map(&mut build).collect();
        let body = if clause.is_rule() {
            build(&template.0[functor.arity()])
        } else {
            atom!("true").term()
        };
        SourceClause {
            head: self.heap.callable(functor.name(), &arguments),
            body,
            origin: clause.origin(),
        }
    }

    /// The most general call of a predicate.
    pub fn general_head(&mut self, functor: Functor) -> Term {
        match functor.arity() {
            0 => functor.name().term(),
            arity => self.heap.skeleton(functor.name(), arity),
        }
    }
}
