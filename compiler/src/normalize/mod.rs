//! Rewrites clauses into the forms that lower well. The result is still a [`Program`].
//!
//! Goals given to `findall/3` become loops, and those given to other meta-predicates become
//! predicates, so that none is interpreted. When optimising, small library predicates are copied
//! in, small predicates are inlined, and patterns move into the loops that match them.

mod constraints;
mod expand;
mod import;
mod inline;
mod patterns;

use crate::effects::Effects;
use crate::program::{Clause, Environment, Goal, Program};

/// Optimises only if it is told the program's `effects`.
pub fn normalize(
    program: &mut Program,
    environment: &mut dyn Environment,
    effects: Option<Effects>,
) {
    let optimize = effects.is_some();
    let mut pending: Vec<_> = program.predicates.keys().rev().copied().collect();
    let mut importer = import::Importer::default();
    while let Some(key) = pending.pop() {
        pending.extend(expand::expand(program, key, environment, optimize));
        if optimize {
            pending.extend(importer.import_callees(program, key, environment));
        }
    }
    if let Some(effects) = effects {
        // A change that outlasts backtracking would be lost if the term were built again.
        let may_rebuild = !effects.contains(Effects::MUTATES_FOR_GOOD);
        inline::inline(program, environment, may_rebuild);
        if may_rebuild {
            patterns::move_patterns(program);
        }
    }
}

/// Replaces each call in a goal with what `replace` makes of it.
fn map_calls(goal: &Goal, replace: &mut impl FnMut(&Goal) -> Goal) -> Goal {
    match goal {
        Goal::Call(..) | Goal::Meta { .. } => replace(goal),
        Goal::And(goals) => Goal::and(goals.iter().map(|goal| map_calls(goal, replace))),
        Goal::Or(goals) => Goal::Or(goals.iter().map(|goal| map_calls(goal, replace)).collect()),
        Goal::If { condition, then, otherwise, soft } => {
            let [condition, then, otherwise] =
                [condition, then, otherwise].map(|part| Box::new(map_calls(part, replace)));
            Goal::If { condition, then, otherwise, soft: *soft }
        }
        Goal::Opaque(inner) => Goal::Opaque(Box::new(map_calls(inner, replace))),
        _ => goal.clone(),
    }
}

/// How often each variable occurs.
fn occurrences(clause: &Clause) -> Vec<usize> {
    let mut counts = vec![0; clause.variables as usize];
    clause.for_each_term(&mut |term| term.variables().for_each(|var| counts[var.0 as usize] += 1));
    counts
}
