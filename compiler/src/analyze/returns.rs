//! Finds the arguments that are better returned in a register than bound through a variable.
//!
//! An argument qualifies unless a recursive last call would have to come back to finish it. In
//!
//! ```text
//! select([X|Xs], X, Xs).
//! select([Y|Xs], X, [Y|Ys]) :- select(Xs, X, Ys).
//! ```
//!
//! the last call passes the second argument straight on, so that can be returned. The third is
//! built around the call's result, so it is better filled in from the front.

use rustc_hash::FxHashMap;

use super::CallGraph;
use crate::program::{Goal, PredKey, Program, Term};

pub fn returnable_arguments(program: &Program, graph: &CallGraph) -> FxHashMap<PredKey, Vec<bool>> {
    let mut returnable: FxHashMap<_, _> =
        program.predicates.keys().map(|&key| (key, vec![true; key.arity])).collect();
    for component in &graph.components {
        let mut loops = Vec::new();
        for &key in component.iter().filter(|&&key| graph.is_recursive(key)) {
            for clause in &program.predicates[&key].clauses {
                let recursive = last_calls(&clause.body)
                    .into_iter()
                    .filter(|(to, _)| graph.in_one_cycle(key, *to));
                loops.extend(
                    recursive.map(|(callee, arguments)| (key, &clause.head, callee, arguments)),
                );
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(key, head, callee, arguments) in &loops {
                for (position, parameter) in head.iter().enumerate() {
                    let passed_on =
                        |(argument, &onward): (&Term, &bool)| onward && argument == parameter;
                    let kept = parameter.is_var()
                        && arguments.iter().zip(&returnable[&callee]).any(passed_on);
                    if let Some(positions) =
                        returnable.get_mut(&key).filter(|positions| positions[position] && !kept)
                    {
                        positions[position] = false;
                        changed = true;
                    }
                }
            }
        }
    }
    returnable
}

fn last_calls(goal: &Goal) -> Vec<(PredKey, &[Term])> {
    match goal {
        Goal::Call(key, arguments, _) => vec![(*key, arguments)],
        Goal::And(goals) => goals.last().map(last_calls).unwrap_or_default(),
        Goal::Or(goals) => goals.iter().flat_map(last_calls).collect(),
        Goal::If { then, otherwise, .. } => [last_calls(then), last_calls(otherwise)].concat(),
        Goal::Opaque(inner) => last_calls(inner),
        _ => Vec::new(),
    }
}
