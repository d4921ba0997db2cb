//! Cuts a cyclic term into finite equations, so that an answer can be shown.

use plc_engine::machine::{Machine, Outcome};
use plc_term::{self as term, Compound, Term};
use rustc_hash::FxHashMap;

builtins! {
    "$cut_cycles"/3 => det(cut_cycles), Pure, [];
}

enum Visit {
    /// Being copied. It is given a variable if it turns out to contain itself.
    Open(Option<Term>),
    Copied(Term),
}

/// `skeleton` is `whole` with a variable for each compound that contains itself, and `equations`
/// lists `Variable = Value` for those.
fn cut_cycles(m: &mut Machine, [whole, skeleton, equations]: [Term; 3]) -> Outcome {
    let Some(root) = whole.as_compound().filter(|_| term::is_cyclic(whole)) else {
        return Ok(m.unify(skeleton, whole) && m.unify(equations, Term::NIL));
    };
    let mut visits = FxHashMap::from_iter([(root, Visit::Open(None))]);
    let (mut path, mut copies, mut knots) = (vec![(root, root.args())], Vec::new(), Vec::new());
    while let Some((parent, arguments)) = path.last_mut() {
        let Some(argument) = arguments.next() else {
            let first = copies.len() - parent.arity();
            let mut copy = m.heap.compound(parent.name(), &copies[first..]);
            if let Visit::Open(Some(knot)) = visits[&*parent] {
                knots.push(m.heap.compound(atom!("="), &[knot, copy]));
                copy = knot;
            }
            visits.insert(*parent, Visit::Copied(copy));
            copies.truncate(first);
            copies.push(copy);
            path.pop();
            continue;
        };
        match Compound::of(argument).map(|child| (child, visits.get_mut(&child))) {
            None => copies.push(argument),
            Some((_, Some(Visit::Copied(copy)))) => copies.push(*copy),
            Some((_, Some(Visit::Open(knot)))) => {
                copies.push(*knot.get_or_insert_with(|| m.heap.var()))
            }
            Some((child, None)) => {
                visits.insert(child, Visit::Open(None));
                path.push((child, child.args()));
            }
        }
    }
    let knots = m.heap.list(knots);
    Ok(m.unify(skeleton, copies[0]) && m.unify(equations, knots))
}
