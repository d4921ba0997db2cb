//! Refuses a procedure that the machine could not run.

use plc_engine::machine::MAX_ARITY;
use plc_term::Frame;

use super::liveness::Liveness;
use super::partition::partition;
use super::{Entry, Procedure};
use crate::Diagnostic;

pub fn check(procedure: &Procedure, liveness: &Liveness) -> Option<Diagnostic> {
    if procedure.registers as usize <= MAX_ARITY {
        return None;
    }
    let limit = |root| {
        if procedure.block(root).entry == Entry::Jump { MAX_ARITY } else { Frame::MAX_SLOTS }
    };
    let root = partition(procedure)
        .iter()
        .map(|it| it.root)
        .find(|&root| liveness.needed(root).len() > limit(root))?;
    let (location, key, limit) =
        (procedure.block(root).location, procedure.version.key, limit(root));
    let message =
        format!("{location}: a clause of {key} needs more than {limit} variables at once");
    Some(Diagnostic {
        hint: Some("split the clause, or keep the values in a list".into()),
        ..Diagnostic::error("limit", message)
    })
}
