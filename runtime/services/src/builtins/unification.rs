//! Unification, and the questions that are answered by trying it.

use std::ops::ControlFlow::{Break, Continue};

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{self as term, Subterms, Term, for_each_difference};

use super::call;

builtins! {
    "="/2 => det(|m, [left, right]| Ok(m.unify(left, right))), Pure, [];
    "\\="/2 => control(not_unifiable), Pure, [];
    "unify_with_occurs_check"/2 => det(unify_with_occurs_check), Pure, [];
    "subsumes_term"/2 => control(subsumes_term), Pure, [];
    "?="/2 => det(is_decided), Pure, [];
    "unifiable"/3 => det(unifiable), Pure, [];
}

/// What unifying two terms would do.
#[derive(PartialEq)]
enum Prospect {
    Fails,
    Succeeds,
    /// It binds attributed variables, whose hooks have the last word.
    Wakes,
}

/// Tries a unification, which must also pass `test`, and takes it back.
#[inline]
fn prospect(m: &mut Machine, left: Term, right: Term, test: impl FnOnce() -> bool) -> Prospect {
    let trial = m.begin_trial();
    let prospect = match m.unify(left, right) && test() {
        false => Prospect::Fails,
        true if m.has_wakes() => Prospect::Wakes,
        true => Prospect::Succeeds,
    };
    m.undo_trial(trial);
    prospect
}

fn not_unifiable(m: &mut Machine, [left, right]: [Term; 2]) -> Result<Step, Exception> {
    Ok(match prospect(m, left, right, || true) {
        Prospect::Wakes => call_negated(m, left, right, 1),
        prospect => (prospect == Prospect::Fails).into(),
    })
}

fn subsumes_term(m: &mut Machine, [general, specific]: [Term; 2]) -> Result<Step, Exception> {
    let variables = term::variables(specific);
    let stay_distinct = || {
        let mut values: Vec<_> = variables.iter().map(|variable| variable.deref()).collect();
        values.sort_unstable_by_key(|value| value.bits());
        values.iter().all(|value| value.is_var())
            && values.windows(2).all(|pair| pair[0] != pair[1])
    };
    Ok(match prospect(m, general, specific, stay_distinct) {
        Prospect::Wakes => call_negated(m, general, specific, 2),
        prospect => (prospect == Prospect::Succeeds).into(),
    })
}

/// Calls `left = right` under that many negations.
fn call_negated(m: &mut Machine, left: Term, right: Term, negations: usize) -> Step {
    let unification = m.heap.compound(atom!("="), &[left, right]);
    let goal = (0..negations).fold(unification, |goal, _| m.heap.compound(atom!("\\+"), &[goal]));
    call(m, goal)
}

fn is_decided(m: &mut Machine, [left, right]: [Term; 2]) -> Outcome {
    Ok(term::identical(left, right) || prospect(m, left, right, || true) == Prospect::Fails)
}

fn unify_with_occurs_check(m: &mut Machine, [left, right]: [Term; 2]) -> Outcome {
    let occurs = |variable: Term, term: Term| {
        variable.is_var() && Subterms::of(term).any(|it| it == variable)
    };
    let meet = |a, b| {
        if !occurs(a, b) && !occurs(b, a) && m.unify(a, b) { Continue(()) } else { Break(()) }
    };
    Ok(for_each_difference(left, right, meet).is_continue())
}

/// The bindings that would make the terms equal, as `Variable = Value`, the last made first.
fn unifiable(m: &mut Machine, [left, right, unifier]: [Term; 3]) -> Outcome {
    let bindings: Vec<[Term; 2]> = if left.is_var() && left != right {
        vec![[left, right]]
    } else {
        let trial = m.begin_trial();
        let unified = m.unify(left, right);
        let bindings = m
            .trail
            .bound_since(&trial)
            .rev()
            .map(|variable| [variable, variable.binding()])
            .collect();
        m.undo_trial(trial);
        if !unified {
            return Ok(false);
        }
        bindings
    };
    let equations: Vec<_> =
        bindings.iter().map(|sides| m.heap.compound(atom!("="), sides)).collect();
    let equations = m.heap.list(equations);
    Ok(m.unify(unifier, equations))
}
