//! Updating a choice point in place.
//!
//! A retry usually pops its choice point only to push another like it, for the next clause or the
//! next element of a list. So the pop is put off, on the paths where such a push is still to come.
//! To reach the push at the start of a recursive predicate, a small one is copied into its retry
//! as a second lap.

use rustc_hash::{FxHashMap, FxHashSet};

use super::job::Job;
use crate::ir::{Block, BlockId, Callee, Entry, Exit, Op, Procedure, Test};

/// In blocks.
const LARGEST_SECOND_LAP: usize = 24;

/// A copy of a block in a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Place {
    pub block: BlockId,
    pub second_lap: bool,
}

#[derive(Default)]
pub struct Plan {
    /// Every block of the function, in order.
    pub places: Vec<Place>,
    /// Those that are entered with the choice point still there.
    pub unpopped: FxHashSet<Place>,
}

impl Job<'_> {
    pub fn plan(&self) -> Plan {
        let lap = |blocks: &[BlockId], second_lap| {
            blocks.iter().map(|&block| Place { block, second_lap }).collect()
        };
        let mut plan = Plan { places: lap(&self.part.blocks, false), ..Plan::default() };
        if self.procedure.block(self.part.root).entry != Entry::Retry {
            return plan;
        }
        let first_lap = plan.places.len();
        let start = Place { block: Procedure::START, second_lap: true };
        if self.start.blocks.len() <= LARGEST_SECOND_LAP
            && self.blocks().any(|block| self.loops(block))
        {
            plan.places.extend::<Vec<_>>(lap(&self.start.blocks, true));
        }
        plan.unpopped = self.unpopped(&plan.places);
        if !plan.unpopped.contains(&start) {
            plan.places.truncate(first_lap);
        }
        plan
    }

    /// Whether a block ends by going round again.
    pub fn loops(&self, block: &Block) -> bool {
        matches!(&block.exit, Exit::Call { callee: Callee::Compiled(version), then: None, .. } if *version == self.procedure.version)
    }

    /// Whether the function's own choice point has room for what another retry needs.
    pub fn can_reuse_for(&self, retry: BlockId) -> bool {
        self.liveness.needed(retry).len() <= self.liveness.needed(self.part.root).len()
    }

    fn unpopped(&self, places: &[Place]) -> FxHashSet<Place> {
        let successors = |place: Place| {
            let block = self.procedure.block(place.block);
            if self.loops(block) && !place.second_lap {
                return vec![Place { block: Procedure::START, second_lap: true }];
            }
            block.exit.jumps().map(|block| Place { block, ..place }).collect()
        };
        // What a block does with a choice point that is still there: reuse it, pop it, or neither.
        let verdict = |place: Place| {
            let block = self.procedure.block(place.block);
            let by_op = block.ops.iter().find_map(|op| match op {
                Op::PushChoice { retry } => Some(self.can_reuse_for(*retry)),
                Op::Cut { .. } | Op::SoftCut { .. } => Some(false),
                _ => None,
            });
            by_op.or(matches!(
                block.exit,
                Exit::Wake { .. } | Exit::Branch { test: Test::Builtin(..), .. }
            )
            .then_some(false))
        };
        let mut worthwhile = FxHashSet::default();
        for &place in places.iter().rev() {
            if verdict(place)
                .unwrap_or_else(|| successors(place).iter().any(|next| worthwhile.contains(next)))
            {
                worthwhile.insert(place);
            }
        }
        let mut possible = FxHashMap::from_iter([(places[0], true)]);
        worthwhile.iter().for_each(|&place| _ = possible.entry(place).or_insert(true));
        for &place in places {
            let passes_on =
                worthwhile.contains(&place) && possible[&place] && verdict(place).is_none();
            for next in successors(place).into_iter().filter(|_| !passes_on) {
                possible.insert(next, false);
            }
        }
        worthwhile.retain(|place| possible[place]);
        worthwhile
    }
}
