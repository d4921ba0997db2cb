//! Sorting by building a tree, and flattening it into a difference list.
//!
//! Those two are relations. The arithmetic on lists around them is plain Rust.

use plc_runtime::embed::Result;
use plc_runtime::embed::logic::*;

pub fn numbers(seed: i64) -> impl Iterator<Item = i64> {
    std::iter::successors(Some(seed), |x| Some((x * 1103 + 12345) % 65536)).skip(1)
}

pub fn checksum(numbers: Vec<i64>) -> i64 {
    numbers.into_iter().fold(0, |sum, x| (sum * 31 + x) % 1_000_003)
}

fn tree(items: Term, root: Term) -> impl Goal {
    any![
        all![unify(items, NIL), unify(root, "leaf")],
        case!(items, [x | xs] => fresh!(|left, right, low, high|
            unify(root, compound("node", (left, x, right))),
            split(xs, x, low, high),
            tree(low, left),
            tree(high, right),
        )),
    ]
}

fn split(items: Term, pivot: Term, low: Term, high: Term) -> impl Goal {
    goal(move |store, next| {
        let (items, pivot): (Vec<i64>, _) = (store.get(items)?, store.int(pivot)?);
        let (below, above): (Vec<_>, Vec<_>) = items.into_iter().partition(|&x| x < pivot);
        all![unify(low, &below), unify(high, &above)].solve(store, next)
    })
}

fn in_order(root: Term, front: Term, back: Term) -> impl Goal {
    any![
        all![unify(root, "leaf"), unify(front, back)],
        case!(root, "node"(left, x, right) => fresh!(|middle, from_x|
            unify(from_x, cons(x, middle)),
            in_order(left, front, from_x),
            in_order(right, middle, back),
        )),
    ]
}

pub fn run(store: &mut Store, length: usize, rounds: i64) -> Result<String> {
    let mut sums = Vec::new();
    for seed in 1..=rounds {
        let store = &mut store.branch();
        let (items, nil) = (store.list(numbers(seed).take(length))?, store.term(NIL)?);
        let (root, sorted) = (store.var(), store.var());
        all![tree(items, root), in_order(root, sorted, nil)].solve(store, &mut |store| {
            sums.push(checksum(store.get(sorted)?));
            Ok(())
        })?;
    }
    Ok(checksum(sums).to_string())
}
