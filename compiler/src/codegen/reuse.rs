//! Updating a choice point in place.
//!
//! A retry usually pops its choice point only to push another like it, for the next clause or the
//! next element of a list. So the pop is put off, on the paths where such a push is still to come.
//! To reach the push at the start of a recursive predicate, a small one is copied into its retry
//! as a second lap.
//!
//! The translator checks the plan as it goes: nothing that could see the choice point is emitted
//! while it is there, and every edge arrives in the state that its target expects.

use rustc_hash::FxHashSet;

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

impl Place {
    /// Where the second lap starts.
    pub const SECOND_LAP: Place = Place { block: Procedure::START, second_lap: true };
}

/// Whether an operation would see a choice point that should be gone.
pub fn needs_pop(op: &Op) -> bool {
    matches!(op, Op::Cut { .. } | Op::SoftCut { .. })
}

/// The same for an exit. Only a jump within the function can put the pop off further.
pub fn needs_pop_before(exit: &Exit) -> bool {
    match exit {
        Exit::Jump(_) | Exit::Switch { .. } => false,
        Exit::Branch { test, .. } => matches!(test, Test::Builtin(..)),
        Exit::Call { .. } | Exit::Return { .. } | Exit::Wake { .. } | Exit::Fail => true,
    }
}

/// What a block does with a choice point that is still there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Reuses,
    /// It must be popped on the way in.
    Forbids,
    /// It leaves that to the blocks that it jumps to, popping on the way to those that need it.
    Jumps,
    /// It takes it into the second lap.
    GoesRound,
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
        if self.start.blocks.len() <= LARGEST_SECOND_LAP
            && self.blocks().any(|block| self.loops(block))
        {
            plan.places.extend::<Vec<_>>(lap(&self.start.blocks, true));
        }
        plan.unpopped = self.unpopped(&plan.places);
        if !plan.unpopped.contains(&Place::SECOND_LAP) {
            plan.places.truncate(first_lap);
            plan.unpopped = self.unpopped(&plan.places);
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

    fn use_of(&self, place: Place) -> Use {
        let block = self.procedure.block(place.block);
        let by_op = block.ops.iter().find_map(|op| match op {
            Op::PushChoice { retry } if self.can_reuse_for(*retry) => Some(Use::Reuses),
            Op::PushChoice { .. } => Some(Use::Forbids),
            op => needs_pop(op).then_some(Use::Forbids),
        });
        by_op.unwrap_or(match &block.exit {
            _ if self.loops(block) && !place.second_lap => Use::GoesRound,
            exit if needs_pop_before(exit) => Use::Forbids,
            _ => Use::Jumps,
        })
    }

    /// The places that lead to a push, and that every way in reaches with the choice point.
    ///
    /// A block that goes round without it makes an ordinary call, and so is no way into the second lap.
    fn unpopped(&self, places: &[Place]) -> FxHashSet<Place> {
        let jumps = |place: Place| {
            self.procedure
                .block(place.block)
                .exit
                .jumps()
                .map(move |block| Place { block, ..place })
        };
        let mut unpopped = FxHashSet::default();
        for &place in places.iter().rev() {
            let leads_to_push = match self.use_of(place) {
                Use::Reuses => true,
                Use::Forbids => false,
                Use::Jumps => jumps(place).any(|next| unpopped.contains(&next)),
                Use::GoesRound => unpopped.contains(&Place::SECOND_LAP),
            };
            unpopped.extend(leads_to_push.then_some(place));
        }
        let mut goes_round = false;
        for &place in places {
            if place == Place::SECOND_LAP && !goes_round {
                unpopped.remove(&place);
            }
            match unpopped.contains(&place).then(|| self.use_of(place)) {
                Some(Use::Jumps) => {}
                Some(Use::GoesRound) => goes_round = true,
                _ => jumps(place).for_each(|next| _ = unpopped.remove(&next)),
            }
        }
        unpopped
    }
}
