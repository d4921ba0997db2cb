//! The primitives of a search: choosing a variable, choosing a value, and taking a branch.

use std::cmp::Reverse;

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_solver::kernel::{Bound, Fallible, Space, Var};
use plc_solver::number::{Int, Number};
use plc_solver::set::Set;
use plc_term::Term;

use super::domains::{bounds_of, unify_int, values_of};
use super::dormant::waking;
use super::operands;
use crate::fd::store::{FD, int_to_term, known_var, transaction};

builtins! {
    "$fd_check"/2 => det(waking(check)), State, [Constrains];
    "$fd_select"/4 => det(select), State, [Constrains];
    "$fd_min"/2 => det(waking(min)), State, [Constrains];
    "$fd_max"/2 => det(waking(max)), State, [Constrains];
    "$fd_middle"/2 => det(waking(middle)), State, [Constrains];
    "$fd_next"/3 => det(waking(next)), State, [Constrains];
    "$fd_previous"/3 => det(waking(previous)), State, [Constrains];
    "$fd_nearest"/3 => det(waking(nearest)), State, [Constrains];
    "$fd_nth"/3 => det(waking(nth)), State, [Constrains];
    "$fd_run_end"/2 => det(waking(run_end)), State, [Constrains];
    "$fd_values"/2 => det(waking(values)), State, [Constrains];
    "$fd_eq"/2 => det(waking(equal)), State, [Constrains];
    "$fd_neq"/2 => det(waking(unequal)), State, [Constrains];
    "$fd_leq"/2 => det(waking(at_most)), State, [Constrains];
    "$fd_gt"/2 => det(waking(above)), State, [Constrains];
}

/// A list of variables and integers; if `need` is `finite`, with finite domains.
fn check(m: &mut Machine, [list, need]: [Term; 2]) -> Outcome {
    let items = m.list_items(list)?;
    items.iter().try_for_each(|&item| operands::check(m, item))?;
    if need == atom!("finite").term() {
        items.into_iter().try_for_each(|item| finite_bounds(m, item).map(drop))?;
    }
    Ok(true)
}

fn finite(m: &mut Machine, bound: Int) -> Result<Int, Exception> {
    if bound.is_finite() { Ok(bound) } else { Err(m.instantiation_error()) }
}

fn finite_bounds(m: &mut Machine, x: Term) -> Result<(Int, Int), Exception> {
    let (min, max) = bounds_of(m, x)?;
    Ok((finite(m, min)?, finite(m, max)?))
}

fn finite_values(m: &mut Machine, x: Term) -> Result<Set, Exception> {
    finite_bounds(m, x)?;
    values_of(m, x)
}

/// The first constrained variable of `list` with the least key. No key is below `floor`.
#[inline]
fn least<K: Ord>(mut list: Term, floor: Option<K>, key: impl Fn(Var) -> K) -> Option<Term> {
    let mut best: Option<(K, Term)> = None;
    while let Some((item, rest)) = list.as_cons() {
        list = rest;
        let Some(key) = known_var(item).map(&key) else { continue };
        if Some(&key) == floor.as_ref() {
            return Some(item);
        }
        if best.as_ref().is_none_or(|(least, _)| key < *least) {
            best = Some((key, item));
        }
    }
    best.map(|(_, item)| item)
}

/// The gap between the two least values.
fn regret(space: &Space, x: Var) -> Option<Int> {
    let (min, _) = Int::bounds(space, x);
    value_above(space, x, &min).map(|second| second.minus(&min))
}

fn value_above(space: &Space, x: Var, value: &Int) -> Option<Int> {
    match value.as_narrow().filter(|_| space.domain(x).is_narrow()) {
        Some(value) => space.next(x, value + 1).map(Int::Small),
        None => space.set(x).next(&value.offset(1)),
    }
}

fn value_below(space: &Space, x: Var, value: &Int) -> Option<Int> {
    match value.as_narrow().filter(|_| space.domain(x).is_narrow()) {
        Some(value) => space.previous(x, value - 1).map(Int::Small),
        None => space.set(x).previous(&value.offset(-1)),
    }
}

/// The best unbound variable of a list, and the list from its first unbound variable on.
fn select(m: &mut Machine, [how, mut list, chosen, rest]: [Term; 4]) -> Outcome {
    let first = loop {
        match list.as_cons() {
            Some((item, _)) if item.is_var() => break item,
            Some((_, tail)) => list = tail,
            None => return Ok(false),
        }
    };
    let space = &m.services[&FD].space;
    let best = match how.as_atom().unwrap_or(atom!("[]")) {
        atom!("leftmost") => None,
        atom!("ff") => least(list, Some(2), |x| space.size(x)),
        atom!("ffc") => least(list, None, |x| (space.size(x), Reverse(space.degree(x)))),
        atom!("min") => least(list, None, |x| Int::bounds(space, x).0),
        atom!("max") => least(list, None, |x| Reverse(Int::bounds(space, x).1)),
        atom!("anti_ff") => least(list, None, |x| Reverse(space.size(x))),
        atom!("occurrence") => least(list, None, |x| Reverse(space.degree(x))),
        atom!("max_regret") => least(list, None, |x| Reverse(regret(space, x))),
        _ => return Err(m.domain_error(atom!("labeling_option"), how)),
    };
    Ok(m.unify(chosen, best.unwrap_or(first)) && m.unify(rest, list))
}

fn min(m: &mut Machine, [x, value]: [Term; 2]) -> Outcome {
    let bound = bounds_of(m, x).and_then(|(min, _)| finite(m, min))?;
    Ok(unify_int(m, value, &bound))
}

fn max(m: &mut Machine, [x, value]: [Term; 2]) -> Outcome {
    let bound = bounds_of(m, x).and_then(|(_, max)| finite(m, max))?;
    Ok(unify_int(m, value, &bound))
}

/// Where `bisect` splits: the mean of the bounds rounded toward zero, but below the upper one.
fn middle(m: &mut Machine, [x, value]: [Term; 2]) -> Outcome {
    let (min, max) = finite_bounds(m, x)?;
    let (sum, two) = (min.plus(&max), Int::Small(2));
    let mean = if sum.is_negative() { sum.ceil_div(&two) } else { sum.floor_div(&two) };
    Ok(unify_int(m, value, &mean.min(max.offset(-1))))
}

fn next(m: &mut Machine, [x, after, value]: [Term; 3]) -> Outcome {
    let after = operands::integer(m, after)?;
    let found = match known_var(x) {
        Some(x) => value_above(&m.services[&FD].space, x, &after),
        None => values_of(m, x)?.next(&after.offset(1)),
    };
    Ok(found.is_some_and(|found| unify_int(m, value, &found)))
}

fn previous(m: &mut Machine, [x, before, value]: [Term; 3]) -> Outcome {
    let before = operands::integer(m, before)?;
    let found = match known_var(x) {
        Some(x) => value_below(&m.services[&FD].space, x, &before),
        None => values_of(m, x)?.previous(&before.offset(-1)),
    };
    Ok(found.is_some_and(|found| unify_int(m, value, &found)))
}

/// The value nearest to `target`; the greater on a tie.
fn nearest(m: &mut Machine, [x, target, value]: [Term; 3]) -> Outcome {
    let (values, target) = (values_of(m, x)?, operands::integer(m, target)?);
    let candidates = [values.next(&target), values.previous(&target)].into_iter().flatten();
    let found = candidates.min_by_key(|candidate| candidate.minus(&target).magnitude());
    Ok(found.is_some_and(|found| unify_int(m, value, &found)))
}

/// The value at a place counted from 1.
fn nth(m: &mut Machine, [x, place, value]: [Term; 3]) -> Outcome {
    let mut skip = operands::integer(m, place)?.offset(-1);
    for (min, max) in finite_values(m, x)?.ranges() {
        let found = min.plus(&skip);
        if found <= *max {
            return Ok(found >= *min && unify_int(m, value, &found));
        }
        skip = found.minus(max).offset(-1);
    }
    Ok(false)
}

/// The last value of the first run of consecutive ones.
fn run_end(m: &mut Machine, [x, value]: [Term; 2]) -> Outcome {
    let values = finite_values(m, x)?;
    Ok(unify_int(m, value, &values.ranges()[0].1))
}

fn values(m: &mut Machine, [x, list]: [Term; 2]) -> Outcome {
    let mut items = Term::NIL;
    for (min, max) in finite_values(m, x)?.ranges().iter().rev() {
        let downwards = std::iter::successors(Some(max.clone()), |value| Some(value.offset(-1)));
        for value in downwards.take_while(|value| value >= min) {
            let item = int_to_term(&value, &mut m.heap);
            items = m.heap.cons(item, items);
        }
    }
    Ok(m.unify(list, items))
}

/// Narrows a variable or tests an integer: with `fast` if `value` is narrow, else with `exact`.
#[inline]
fn branch(
    m: &mut Machine,
    [x, value]: [Term; 2],
    fast: impl FnOnce(&mut Space, Var, i64) -> Fallible,
    exact: impl FnOnce(Int) -> Set,
) -> Outcome {
    match (known_var(x), value.as_int().filter(|&value| value != Term::MIN_INT)) {
        (Some(x), Some(value)) => {
            transaction(m, |m| Ok(fast(&mut m.services[&FD].space, x, value)?))
        }
        _ => {
            let allowed = exact(operands::integer(m, value)?);
            transaction(m, |m| operands::restrict(m, x, &allowed))
        }
    }
}

/// Posts a comparison of a constrained variable with an integer, as a program's own search does
/// at every node. That needs no propagator.
#[inline]
pub(super) fn narrow_directly(m: &mut Machine, goal: Term) -> Option<Outcome> {
    let goal = goal.as_compound().filter(|goal| goal.arity() == 2)?;
    let arguments @ [x, value] = [goal.arg(0), goal.arg(1)];
    known_var(x).and(value.as_int())?;
    match goal.name() {
        atom!("#=") => Some(equal(m, arguments)),
        atom!("#\\=") => Some(unequal(m, arguments)),
        atom!("#=<") => Some(at_most(m, arguments)),
        atom!("#>") => Some(above(m, arguments)),
        _ => None,
    }
}

fn equal(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    branch(m, arguments, Space::assign, Set::single)
}

fn unequal(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    branch(m, arguments, Space::remove, |value| Set::single(value).complement())
}

fn at_most(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    branch(m, arguments, Space::at_most, |value| Set::range(Int::Inf, value))
}

fn above(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    let fast = |space: &mut Space, x, value: i64| space.at_least(x, value + 1);
    branch(m, arguments, fast, |value| Set::range(value.offset(1), Int::Sup))
}
