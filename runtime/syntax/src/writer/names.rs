//! Finds the parts of a term that are written as names: variables, and the knots of cycles.

use rustc_hash::FxHashMap;

use plc_term::Term;
use plc_term::{Compound, View};

/// The name that `'$VAR'(number)` stands for: `A` to `Z`, then `A1` and so on.
pub(super) fn letter_name(number: u64) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

/// Names the variables of `term` with letters, and with `_` if they occur once.
pub(super) fn lettered_variables(term: Term) -> FxHashMap<Term, String> {
    let mut in_order = Vec::new();
    let mut visits: FxHashMap<Term, u32> = FxHashMap::default();
    let mut pending = vec![term.deref()];
    while let Some(term) = pending.pop() {
        if term.is_atomic() {
            continue;
        }
        let count = visits.entry(term).or_default();
        *count = count.saturating_add(1);
        match term.view() {
            View::Var(_) if *count == 1 => in_order.push(term),
            // A second visit shows that its variables repeat; a third would add nothing.
            View::Compound(compound) if *count <= 2 => pending.extend(compound.args().rev()),
            _ => {}
        }
    }
    let (repeated, single): (Vec<_>, _) = in_order.into_iter().partition(|it| visits[it] > 1);
    let letters = repeated.into_iter().zip((0..).map(letter_name));
    letters.chain(single.into_iter().map(|variable| (variable, "_".into()))).collect()
}

/// The compounds that contain themselves, such that cutting the term at them leaves it finite.
pub(super) fn knots(term: Term) -> Vec<Compound> {
    #[derive(PartialEq)]
    enum Visit {
        Open,
        Knot,
        Closed,
    }
    let Some(root) = term.as_compound() else { return Vec::new() };
    let mut knots = Vec::new();
    let mut visits = FxHashMap::from_iter([(root, Visit::Open)]);
    let mut path = vec![(root, root.args())];
    while let Some((parent, arguments)) = path.last_mut() {
        let Some(child) = arguments.find_map(Compound::of) else {
            visits.insert(*parent, Visit::Closed);
            path.pop();
            continue;
        };
        match visits.get_mut(&child) {
            None => {
                visits.insert(child, Visit::Open);
                path.push((child, child.args()));
            }
            Some(visit) if *visit == Visit::Open => {
                *visit = Visit::Knot;
                knots.push(child);
            }
            Some(_) => {}
        }
    }
    knots
}
