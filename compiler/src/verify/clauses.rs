//! The shape of the clauses that the front passes share.

use super::{Verdict, require};
use crate::program::{Goal, Predicate};

pub fn check(predicate: &Predicate) -> Verdict {
    for clause in &predicate.clauses {
        let place = clause.location;
        require(clause.head.len() == predicate.key.arity, || {
            format!("the head at {place} has {} arguments", clause.head.len())
        })?;
        let mut highest = None;
        clause.for_each_term(&mut |term| highest = highest.max(term.variables().max()));
        require(highest.is_none_or(|var| var.0 < clause.variables), || {
            format!("the clause at {place} has a variable that it does not count")
        })?;
        for goal in clause.body.subgoals() {
            if let Goal::Call(key, arguments, _) = goal {
                require(arguments.len() == key.arity, || {
                    format!("the clause at {place} gives {key} {} arguments", arguments.len())
                })?;
            }
        }
    }
    Ok(())
}
