//! Domains of every shape against a plain set, through narrowing and backtracking.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::{Bound, Fallible, Space, Var};
use crate::number::Int;
use crate::set::Set;

#[derive(Clone, Debug)]
enum Change {
    Clamp(i64, i64),
    Exclude(i64, i64),
    RemoveWindow(i64, u64),
    Backtrack,
}

impl Change {
    fn keeps(&self, value: i64) -> bool {
        match *self {
            Change::Clamp(min, max) => (min..=max).contains(&value),
            Change::Exclude(min, max) => !(min..=max).contains(&value),
            Change::RemoveWindow(base, mask) => {
                !(base..base + 64).contains(&value) || mask >> (value - base) & 1 == 0
            }
            Change::Backtrack => true,
        }
    }

    fn apply(&self, space: &mut Space, x: Var) -> Fallible {
        match *self {
            Change::Clamp(min, max) => space.clamp(x, min, max),
            Change::Exclude(min, max) => i64::exclude(space, x, &min, &max),
            Change::RemoveWindow(base, mask) => space.remove_window(x, base, mask),
            Change::Backtrack => Ok(()),
        }
    }
}

fn change() -> impl Strategy<Value = Change> {
    let place = || -220..220i64;
    prop_oneof![
        (place(), 0..400i64).prop_map(|(min, length)| Change::Clamp(min, min + length)),
        (place(), 0..90i64).prop_map(|(min, length)| Change::Exclude(min, min + length)),
        (place(), any::<u64>()).prop_map(|(base, mask)| Change::RemoveWindow(base, mask)),
        place().prop_map(|value| Change::RemoveWindow(value, 1)),
        Just(Change::Backtrack),
    ]
}

fn as_set(values: &BTreeSet<i64>) -> Set {
    values.iter().map(|&value| (Int::Small(value), Int::Small(value))).collect()
}

fn assert_agrees(space: &Space, x: Var, model: &BTreeSet<i64>) {
    assert_eq!(space.set(x), as_set(model));
    assert_eq!((Some(&space.min(x)), Some(&space.max(x))), (model.first(), model.last()));
    assert_eq!(space.size(x), model.len() as i64);
    let mut values = space.values(x);
    assert!(std::iter::from_fn(|| values.next(space)).eq(model.iter().copied()));
    for probe in (-300..300).step_by(7) {
        assert_eq!(space.contains(x, probe), model.contains(&probe));
        assert_eq!(space.next(x, probe), model.range(probe..).next().copied());
        assert_eq!(space.previous(x, probe), model.range(..=probe).next_back().copied());
        let window = model.range(probe..probe + 64).fold(0, |bits, v| bits | 1 << (v - probe));
        assert_eq!(space.window(x, probe), window);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_domain_behaves_as_a_set(
        reach in 1..200i64,
        outlier in prop_oneof![Just(0), Just(1000), Just(1i64 << 40)],
        changes in prop::collection::vec(change(), 1..30),
    ) {
        let mut model: BTreeSet<i64> = (-reach..=reach).chain([outlier]).collect();
        let mut space = Space::default();
        let x = space.new_var_in(as_set(&model));
        let mut earlier = Vec::new();
        for change in changes {
            if !matches!(change, Change::Backtrack) {
                earlier.push((space.checkpoint(), model.clone()));
                model.retain(|&value| change.keeps(value));
                assert_eq!(change.apply(&mut space, x).is_ok(), !model.is_empty());
            }
            if (matches!(change, Change::Backtrack) || model.is_empty())
                && let Some((mark, old)) = earlier.pop()
            {
                space.undo(mark);
                model = old;
            }
            assert_agrees(&space, x, &model);
        }
    }
}
