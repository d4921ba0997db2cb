//! Constraints that outlive backtracking, as those of a copy made by `nb_setarg/3` must.
//!
//! The solver forgets all that was posted since a choice point. So such a copy is not posted: each
//! of its variables holds a pair of a flag and the goals. The first use of one binds the flag and
//! posts the goals, and backtracking over that puts them to sleep again.

use plc_engine::machine::{Machine, Outcome};
use plc_term::{Term, variables};

use super::{import, post_all};
use crate::fd::store::FD;

/// Leaves the goals that `export` gave, in a new copy, with their variables.
pub(crate) fn make_dormant(m: &mut Machine, goals: Term) {
    let flag = m.heap.var();
    let pair = m.heap.cons(flag, goals);
    for variable in variables(goals) {
        m.set_dormant_constraints(variable, pair);
    }
    m.services[&FD].has_dormant = true;
}

/// Posts the dormant constraints of a variable that a unification has met.
#[inline]
pub(crate) fn enforce_dormant(m: &mut Machine, variable: Term) -> Outcome {
    if variable.dormant_constraints().is_none() {
        Ok(true)
    } else {
        wake(m, vec![variable], post_all)
    }
}

/// A built-in that first posts the dormant constraints in its first argument.
#[inline(always)]
pub(super) fn waking<const N: usize>(
    builtin: impl FnOnce(&mut Machine, [Term; N]) -> Outcome,
) -> impl FnOnce(&mut Machine, [Term; N]) -> Outcome {
    |m, mut arguments| {
        if m.services[&FD].has_dormant {
            if !wake(m, variables(arguments[0]), import)? {
                return Ok(false);
            }
            arguments = arguments.map(Term::deref);
        }
        builtin(m, arguments)
    }
}

#[cold]
fn wake(
    m: &mut Machine,
    mut pending: Vec<Term>,
    post: fn(&mut Machine, Term) -> Outcome,
) -> Outcome {
    // A unification may have joined several copies. Posting would hide the others' pairs.
    let mut woken = Vec::new();
    while let Some(variable) = pending.pop() {
        let pair = variable.dormant_constraints().and_then(Term::as_cons);
        if let Some((flag, goals)) = pair.filter(|(flag, _)| flag.is_var()) {
            m.bind(flag, Term::NIL);
            pending.extend(variables(goals));
            woken.push(goals);
        }
    }
    woken.into_iter().try_fold(true, |holds, goals| Ok(holds && post(m, goals)?))
}
