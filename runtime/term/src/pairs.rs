//! Walking two terms side by side, which unification and comparison share.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::{Compound, CycleGuard, Term};

/// How many compounds are entered by recursion before the walk starts again with its own stack.
const RECURSION_FUEL: u32 = 200;

/// Descends through compounds with equal functors, and gives `meet` every other pair of different
/// words, dereferenced, from left to right. `meet` may see a pair more than once.
#[inline(always)]
pub fn for_each_difference<Stop>(
    left: Term,
    right: Term,
    mut meet: impl FnMut(Term, Term) -> ControlFlow<Stop>,
) -> ControlFlow<Stop> {
    let (left, right) = (left.deref(), right.deref());
    if left == right {
        return Continue(());
    }
    let Some(pair) = alike(left, right) else { return meet(left, right) };
    match recurse(pair, &mut { RECURSION_FUEL }, &mut meet) {
        Continue(()) => Continue(()),
        Break(Some(stop)) => Break(stop),
        Break(None) => iterate(pair, &mut meet),
    }
}

#[inline(always)]
pub(crate) fn alike(left: Term, right: Term) -> Option<(Compound, Compound)> {
    let (left, right) = (Compound::of(left)?, Compound::of(right)?);
    (left.functor() == right.functor()).then_some((left, right))
}

/// Breaks with `None` when the fuel is spent.
fn recurse<Stop>(
    (mut left, mut right): (Compound, Compound),
    fuel: &mut u32,
    meet: &mut impl FnMut(Term, Term) -> ControlFlow<Stop>,
) -> ControlFlow<Option<Stop>> {
    'last_argument: loop {
        if *fuel == 0 {
            return Break(None);
        }
        *fuel -= 1;
        let arity = left.arity();
        for index in 0..arity {
            let (a, b) = (left.arg(index), right.arg(index));
            if a == b {
                continue;
            }
            match alike(a, b) {
                Some(pair) if index + 1 == arity => {
                    (left, right) = pair;
                    continue 'last_argument;
                }
                Some(pair) => recurse(pair, fuel, meet)?,
                None => meet(a, b).map_break(Some)?,
            }
        }
        return Continue(());
    }
}

#[inline(never)]
fn iterate<Stop>(
    (left, right): (Compound, Compound),
    meet: &mut impl FnMut(Term, Term) -> ControlFlow<Stop>,
) -> ControlFlow<Stop> {
    let mut guard = CycleGuard::default();
    let mut pending = vec![(left.args(), right.args())];
    while let Some((mut lefts, mut rights)) = pending.pop() {
        while let (Some(a), Some(b)) = (lefts.next(), rights.next()) {
            match alike(a, b) {
                _ if a == b => {}
                Some(pair) if guard.revisits(pair) => {}
                Some((left, right)) => {
                    if lefts.len() > 0 {
                        pending.push((lefts, rights));
                    }
                    (lefts, rights) = (left.args(), right.args());
                }
                None => meet(a, b)?,
            }
        }
    }
    Continue(())
}
