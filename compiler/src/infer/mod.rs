//! Infers types and determinism over the whole program, and removes the code that they rule out.
//!
//! Each procedure has a summary: the kinds of term that it is given, the kinds that it returns, and
//! what it can leave on the stack. All start empty, and grow as procedures are walked from the
//! entry points, until none changes. So a loop is assumed to keep its types until it is seen not to.

mod choices;
mod flow;
mod refine;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::ir::liveness::{self, Liveness};
use crate::ir::{Kinds, Procedure, Version, tidy};
use crate::program::PredKey;
use choices::Leftover;
use flow::Walk;

/// What holds whenever a procedure succeeds.
#[derive(Clone, PartialEq)]
struct Success {
    values: Vec<Kinds>,
    leftover: Leftover,
}

impl Success {
    fn or(mut self, other: &Success) -> Success {
        widen(&mut self.values, &other.values);
        Success { leftover: self.leftover.max(other.leftover), ..self }
    }
}

#[derive(Clone, Default)]
struct Summary {
    /// Absent while nothing is known to call it.
    parameters: Option<Vec<Kinds>>,
    /// Absent while it is not known to succeed.
    success: Option<Success>,
    callers: BTreeSet<usize>,
}

struct Summaries {
    /// A version that is in the precompiled library has none.
    positions: FxHashMap<Version, usize>,
    all: Vec<Summary>,
}

/// Whether that has changed anything.
fn widen(kinds: &mut [Kinds], more: &[Kinds]) -> bool {
    let mut changed = false;
    for (kinds, &more) in kinds.iter_mut().zip(more) {
        changed |= !more.within(*kinds);
        *kinds = *kinds | more;
    }
    changed
}

/// The general version of each of `entries` may be called with anything. With `assertions`, what
/// is found is also checked at run time.
pub fn infer(
    mut procedures: Vec<Procedure>,
    entries: &[PredKey],
    assertions: bool,
) -> Vec<Procedure> {
    let liveness: Vec<Liveness> = procedures.iter_mut().map(liveness::sweep).collect();
    let summaries = summarize(&procedures, &liveness, entries);
    let refine = |((mut procedure, liveness), summary): ((Procedure, &Liveness), &Summary)| {
        let walk = Walk::over(&procedure, liveness, summary.parameters.as_ref()?, &summaries);
        refine::refine(&mut procedure, liveness, walk, assertions);
        liveness::sweep(&mut procedure);
        tidy::tidy(&mut procedure);
        Some(procedure)
    };
    procedures.into_iter().zip(&liveness).zip(&summaries.all).filter_map(refine).collect()
}

fn summarize(procedures: &[Procedure], liveness: &[Liveness], entries: &[PredKey]) -> Summaries {
    let positions: FxHashMap<Version, usize> =
        procedures.iter().map(|it| it.version.clone()).zip(0..).collect();
    let mut summaries = Summaries { positions, all: vec![Summary::default(); procedures.len()] };
    let mut pending = BTreeSet::new();
    for &key in entries {
        let position = summaries.positions[&Version::general(key)];
        summaries.all[position].parameters = Some(vec![Kinds::ANY; key.arity]);
        pending.insert(position);
    }
    // Going round in order walks a procedure once for all that has changed since its last turn.
    let mut turn = 0;
    while let Some(&caller) = pending.range(turn..).next().or(pending.first()) {
        pending.remove(&caller);
        turn = caller + 1;
        let parameters = summaries.all[caller].parameters.as_deref().unwrap_or_default();
        let Walk { calls, success, .. } =
            Walk::over(&procedures[caller], &liveness[caller], parameters, &summaries);
        for (callee, arguments) in calls {
            let summary = &mut summaries.all[callee];
            summary.callers.insert(caller);
            let is_new = summary.parameters.is_none();
            if widen(summary.parameters.get_or_insert_with(|| arguments.clone()), &arguments)
                || is_new
            {
                pending.insert(callee);
            }
        }
        let summary = &mut summaries.all[caller];
        let success = success.into_iter().chain(summary.success.clone()).reduce(|a, b| a.or(&b));
        if success != summary.success {
            summary.success = success;
            pending.extend(&summary.callers);
        }
    }
    summaries
}
